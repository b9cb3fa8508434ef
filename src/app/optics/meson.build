app_sources += files('optics-page.c', 'optics-record.c', 'step-view.c', 'warm-up.c')
app_resources += ['ui/optics/optics-page.ui', 'ui/optics/step-view.ui']
