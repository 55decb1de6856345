import pytest
from django import forms
from django.urls import reverse

from calculations.rulebooks.questions import Question
from mvportal.web.forms import DateField, FilesField, NumberField, TextField
from submissions.questions.fields import field_for


def faults_of(field, given=""):
    form = type("Form", (forms.Form,), {"answer": field})(data={"answer": given} if given else {})
    return form.errors["answer"]


@pytest.mark.parametrize(
    ("field", "given", "message"),
    [
        (TextField(), "", "Fill this in."),
        (NumberField(), "", "Enter a number."),
        (DateField(), "", "Enter a date."),
        (FilesField(), "", "Choose a file."),
        (forms.ChoiceField(choices=[("a", "A")]), "", "Choose one."),
        (forms.MultipleChoiceField(choices=[("a", "A")]), "", "Choose at least one."),
        (forms.CharField(error_messages={"required": "Name it."}), "", "Name it."),
        (forms.CharField(max_length=2), "abc", "Use at most 2 characters. This has 3."),
        (forms.EmailField(), "somebody", "Enter an email address, like name@example.com."),
        (NumberField(min_value=0), "-1", "Enter 0 or more."),
    ],
)
def test_a_fault_says_what_to_do(field, given, message):
    assert faults_of(field, given) == [message]


def test_the_summary_puts_no_colon_after_a_question(client, db):
    page = client.post(reverse("accounts:apply")).text
    assert ("What is it? Choose one." in page, "Your name: Fill this in." in page) == (True, True)


def test_so_does_one_in_a_table():
    column = {"key": "share", "label": "Share", "type": "percent", "maximum": 100}
    table = field_for(Question.model_validate({"key": "rows", "label": "Rows", "type": "table", "columns": [column]}))
    with pytest.raises(forms.ValidationError, match="Row 1, Share: Enter 100 or less"):
        table.clean([{"share": "101"}])


@pytest.mark.parametrize(
    "route", ["account_reset_password", "account_change_password", "admin:accounts_organisation_add"]
)
def test_the_forms_of_libraries_speak_as_the_rest_do(world, client, route):
    client.force_login(world.administrator)
    page = client.post(reverse(route), {"sent": "empty"}).text
    assert "There is a problem" in page
    assert not [words for words in ("is required", "Email:", "New Password", "placeholder=") if words in page]
