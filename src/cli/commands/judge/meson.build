cli_sources += files('judge.c')
