from django.db import OperationalError, connection


def test_an_outage_is_a_503_that_does_not_guess_what_was_saved(officer, monkeypatch):
    def down(*arguments):
        raise OperationalError("server closed the connection unexpectedly")

    monkeypatch.setattr(officer.client, "raise_request_exception", False)
    with connection.execute_wrapper(down):
        response = officer.list_submissions()
    assert (response.status_code, response.json()["code"], response["Retry-After"]) == (503, "unavailable", "30")
    assert "may or may not have been saved" in response.json()["message"]
