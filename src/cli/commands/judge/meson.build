cli_sources += files('judge.c', 'sequence-output.c')
