cli_sources += files('link-options.c', 'timing.c')
