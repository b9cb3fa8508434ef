cli_sources += files('diagnose.c', 'diagnosis-output.c')
