"""What the library, the command for files and the replication all need of the machine."""
