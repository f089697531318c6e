"""Wagner and Zuk (2015): recovery from row-and-column measurements."""
