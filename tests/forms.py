"""A page's forms, as a browser would send them."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from mvportal.web.confirming import CONFIRMED


@dataclass
class Form:
    action: str
    fields: dict = field(default_factory=dict)
    """What it sends if nothing is typed, as lists by name."""
    blanks: dict = field(default_factory=dict)
    """For each field that would send nothing: its type, and a value that it offers."""
    buttons: list = field(default_factory=list)


class _Reader(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.path, self.forms, self.form, self.within = path, [], None, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, value, kind = given.get("name"), given.get("value") or "", given.get("type", tag)
        if tag == "form" and given.get("method") == "post":
            self.forms.append(form := Form((given.get("action") or "").partition("#")[0] or self.path))
            self.form = form
        elif self.form is None or "disabled" in given:
            return
        elif tag == "option":
            self._offer(self.within, "select", value, "selected" in given and value)
        elif tag == "button" and given.get("type") != "button":
            self.form.buttons.append({name: value} if name else {})
        elif name and tag in ("select", "textarea"):
            self.within = name
        elif name and kind in ("checkbox", "radio"):
            self._offer(name, kind, value or "on", "checked" in given)
        elif name and tag == "input":
            self._offer(name, kind, value, value or kind == "hidden")

    def _offer(self, name, kind, value, chosen):
        if chosen:
            self.form.fields.setdefault(name, []).append(value)
            self.form.blanks.pop(name, None)
        elif name not in self.form.fields and not self.form.blanks.get(name, (kind, ""))[1]:
            self.form.blanks[name] = (kind, value)

    def handle_data(self, text):
        if self.form and self.lasttag == "textarea" and self.within:
            self._offer(self.within, "textarea", text.strip(), text.strip())

    def handle_endtag(self, tag):
        if tag == "form":
            self.form = None
        elif tag in ("select", "textarea"):
            self.within = None


def forms_on(response):
    reader = _Reader(response.wsgi_request.get_full_path())
    reader.feed(response.text)
    return reader.forms


def confirmed(client, response, **options):
    """Agree to the consequences that the response shows."""
    (form,) = (each for each in forms_on(response) if CONFIRMED in each.fields)
    return client.post(form.action, form.fields, **options)


def post_and_confirm(client, path, data=None, **options):
    return confirmed(client, client.post(path, data or {}), **options)
