builtin_files += ['data/guide/symptoms.xml']
