app_sources += files(
  'compare-dialog.c',
  'edid-draft.c',
  'field-input.c',
  'link-drawings.c',
  'panel-chooser.c',
  'panel-editor.c',
  'panel-form.c',
  'panel-page.c',
  'panel-view.c',
)
app_resources += [
  'ui/panel/chooser.ui',
  'ui/panel/compare-dialog.ui',
  'ui/panel/editor.ui',
  'ui/panel/page.ui',
  'ui/panel/style.css',
  'ui/panel/view.ui',
]
