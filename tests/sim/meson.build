tests = ['models']
