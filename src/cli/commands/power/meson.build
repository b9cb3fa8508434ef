cli_sources += files('power.c', 'monitor.c')
