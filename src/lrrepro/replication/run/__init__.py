"""The commands of `lrrepro`, the jobs that the rules call, and the processes that run them."""
