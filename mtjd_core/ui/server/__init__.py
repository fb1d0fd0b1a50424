"""Starting and stopping the app's server."""
