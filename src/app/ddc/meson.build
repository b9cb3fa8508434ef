app_sources += files('control-row.c', 'controls-view.c', 'ddc-page.c', 'ddc-shared.c', 'edid-view.c')
app_resources += ['ui/ddc/controls-view.ui', 'ui/ddc/edid-view.ui', 'ui/ddc/page.ui']
