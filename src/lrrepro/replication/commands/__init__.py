"""The commands of `lrrepro` that run the replication or look after its store."""
