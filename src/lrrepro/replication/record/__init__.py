"""What keeps the record true: recomputing a sample of it, renewing it, and the gate."""
