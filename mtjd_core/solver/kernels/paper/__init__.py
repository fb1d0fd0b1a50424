"""The kernels of the paper's algorithms. The default search also draws on its ten moves."""
