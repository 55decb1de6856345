"""What people do in the browser, step by step."""

from playwright.sync_api import expect

from mvportal.demo.accounts import PASSWORD


def click(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def upload(field, name, content):
    field.set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})


def downloaded(page, link):
    with page.expect_download() as download:
        follow(page, link)
    return download.value.path().read_bytes()


def type_answers(page, answers):
    """Fill a form of questions, given as they are stored."""
    for key, value in answers.items():
        field = page.locator(f"#field-{key}")
        field.wait_for(state="attached")
        if isinstance(value, list) and isinstance(value[0], dict):
            _type_rows(field, key, value)
        elif isinstance(value, list):
            for choice in value:
                field.locator(f"[value='{choice}']").check()
        elif isinstance(value, bool):
            field.locator(f"[type=checkbox], [type=radio][value='{value}']").check()
        elif field.locator("[type=radio]").count():
            field.locator(f"[value='{value}']").check()
        else:
            field.locator("input, textarea").fill(str(value))


def _type_rows(field, key, rows):
    for number, row in enumerate(rows, start=1):
        if number > field.locator("tbody tr").count():
            click(field, "Add a row")
        for column, value in row.items():
            cell = field.locator(f"[name='{key}-{number}-{column}']")
            if cell.evaluate("cell => cell.tagName") == "SELECT":
                cell.select_option(value)
            else:
                cell.fill(str(value))


def certify(page, password):
    page.get_by_label("I certify these statements").check()
    page.get_by_label("Your password").fill(password)
    click(page, "Certify and submit")


def make_token(page, name, *scopes):
    page.goto("/account/")
    follow(page, "Make a token")
    page.locator("#id_password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_label("What will use it?").fill(name)
    for scope in scopes:
        page.get_by_label(scope).check()
    click(page, "Make the token")
    return page.get_by_label(name).input_value()


def open_workbench(page, title):
    page.goto("/reviews/?show=all")
    page.get_by_label("Search").fill(title)
    click(page, "Filter")
    follow(page, title)
    expect(page.get_by_role("heading", level=1)).to_contain_text(title)
