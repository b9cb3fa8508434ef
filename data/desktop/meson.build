datadir = get_option('datadir')
po_dir = meson.project_source_root() / 'po'

i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'applications',
)

# The screenshots are left out until there is an address to give for them.
screenshot_url = get_option('screenshot_url')
metainfo = configure_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml.in',
  command: [
    'sed',
    screenshot_url == '' ? '/<screenshots>/,/<.screenshots>/d' : f's|docs/screenshots|@screenshot_url@|',
    '@INPUT@',
  ],
  capture: true,
)
i18n.merge_file(
  input: metainfo,
  output: app_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'metainfo',
)

install_data(app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
install_data('lcdbench-cli.bash', rename: 'lcdbench-cli', install_dir: datadir / 'bash-completion/completions')
install_data('../boards/60-lcdbench.rules', install_dir: 'lib/udev/rules.d')
install_man('lcdbench.1', 'lcdbench-cli.1')

# A desktop without these tools has no such cache to refresh.
gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
