"""The protocol: element, family, bijection, catalogue and statistic."""
