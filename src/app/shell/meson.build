app_sources += files(
  'application.c',
  'board-button.c',
  'check-list.c',
  'dialogs.c',
  'notice.c',
  'pages.c',
  'requests.c',
  'rig.c',
  'session.c',
  'settings.c',
  'status-bar.c',
  'verdict-badge.c',
  'widgets.c',
  'window.c',
  'worker.c',
)
app_resources += [
  'ui/shell/board-chooser.ui',
  'ui/shell/pages.ui',
  'ui/shell/shortcuts.ui',
  'ui/shell/status-bar.ui',
  'ui/shell/window.ui',
]
