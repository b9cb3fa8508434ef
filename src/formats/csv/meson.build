logic_sources += files('csv-cell.c', 'csv-split.c')
