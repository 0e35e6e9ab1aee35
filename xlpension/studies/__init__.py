"""One study for each template: typed inputs in, named tables out. A study knows nothing of cells."""
