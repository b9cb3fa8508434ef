logic_sources += files('finds.c', 'import.c', 'read-json.c')
