"""The exact method: a mixed-integer program, solved by HiGHS."""
