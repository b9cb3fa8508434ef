logic_sources += files('diagnosis.c', 'diagnosis-json.c')
