i18n.gettext('lcdbench')
