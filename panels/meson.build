builtin_files += ['panels/panel.schema.json']
