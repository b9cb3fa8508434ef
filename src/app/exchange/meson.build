app_sources += files('export-dialog.c', 'import-dialog.c', 'import-sources.c')
app_resources += ['ui/exchange/export-dialog.ui', 'ui/exchange/import-dialog.ui']
