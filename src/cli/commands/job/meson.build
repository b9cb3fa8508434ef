cli_sources += files('job.c')
