"""What a field says about a fault, where Django's own message does not say what to do."""

from django import forms

_WHEN_MISSING: tuple[tuple[type[forms.Field], str], ...] = (
    (forms.FileField, "Choose a file."),
    (forms.BooleanField, "Check the box to go on."),
    (forms.MultipleChoiceField, "Choose at least one."),
    (forms.ModelMultipleChoiceField, "Choose at least one."),
    (forms.ChoiceField, "Choose one."),
    (forms.DateTimeField, "Enter a date and a time."),
    (forms.DateField, "Enter a date."),
    (forms.TimeField, "Enter a time."),
    (forms.IntegerField, "Enter a number."),
    (forms.EmailField, "Enter an email address."),
    (forms.Field, "Fill this in."),
)
_LIMITS = {
    "min_value": "Enter %(limit_value)s or more.",
    "max_value": "Enter %(limit_value)s or less.",
}


def labelled(label: object, fault: object) -> str:
    """For a fault that is shown away from its field. A label that is a question takes no colon."""
    return f"{label}{'' if str(label).endswith(('?', '.', ':')) else ':'} {fault}"


def word_plainly(field: forms.Field) -> None:
    """A message that the field was given for itself is kept."""
    messages = field.error_messages
    if messages["required"] == forms.Field.default_error_messages["required"]:
        messages["required"] = next(message for kind, message in _WHEN_MISSING if isinstance(field, kind))
    for code, message in _LIMITS.items():
        messages.setdefault(code, message)
    if isinstance(field, forms.CharField):
        messages.setdefault("max_length", "Use at most %(limit_value)d characters. This has %(show_value)d.")
    if isinstance(field, forms.EmailField):
        messages.setdefault("invalid", "Enter an email address, like name@example.com.")
