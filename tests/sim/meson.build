tests = ['models', 'faults', 'truth', 'safety']
helpers = files('order.c', 'stage.c')
