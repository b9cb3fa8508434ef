app_sources += files('job-page.c')
