app_sources += files(
  'board-output.c',
  'canvas.c',
  'defects.c',
  'fault-dialog.c',
  'painting.c',
  'parameter-row.c',
  'pattern-list.c',
  'patterns-page.c',
  'preview.c',
  'screen-window.c',
  'screen.c',
  'sticking-notice.c',
)
app_resources += [
  'ui/patterns/fault-dialog.ui',
  'ui/patterns/page.ui',
  'ui/patterns/parameter-row.ui',
  'ui/patterns/screen-window.ui',
  'ui/patterns/style.css',
]
