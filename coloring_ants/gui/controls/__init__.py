"""The menus, the toolbar and their commands."""
