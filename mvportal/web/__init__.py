"""What every page shares: layout, navigation, forms and the places where apps add their panels."""
