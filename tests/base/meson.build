tests = ['check', 'cli', 'file', 'json', 'text']
