"""Internal: what users type, checked once and turned into the plain data of ``core``."""
