tests = ['judge', 'table']
