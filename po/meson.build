catalogues = i18n.gettext('lcdbench')[0]
