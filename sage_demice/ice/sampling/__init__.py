"""Random states of a system: which algorithm of ``core/sampling`` applies, and with which odds."""
