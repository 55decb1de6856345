"""An OpenID Connect provider on loopback: the code flow with PKCE, for one client and whoever `claims` describes."""

import base64
import hashlib
import http.client
import json
import secrets
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt

CLIENT_ID, CLIENT_SECRET = "portal", "the secret that the portal and the provider share"


class Provider(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.claims, self.grants, self.declines = {}, {}, False
        self.authenticated_at = time.time() - 3600

    def visit(self, url):
        """As a browser would. Gives the address to which it is sent back."""
        assert url.startswith(self.url)
        connection = http.client.HTTPConnection(*self.server_address)
        connection.request("GET", url.removeprefix(self.url))
        with connection.getresponse() as response:
            return response.headers["Location"]

    def configuration(self):
        endpoints = {f"{name}_endpoint": f"{self.url}/{name}" for name in ("authorization", "token", "userinfo")}
        return {"issuer": self.url, "jwks_uri": f"{self.url}/keys", **endpoints}

    def authorize(self, query):
        if query.get("prompt") == "login":
            self.authenticated_at = time.time()
        code = secrets.token_hex(8)
        self.grants[code] = query
        answer = {"error": "access_denied"} if self.declines else {"code": code}
        return f"{query['redirect_uri']}?{urlencode(answer | {'state': query['state']})}"

    def tokens(self, form):
        grant = self.grants.pop(form["code"], {})
        challenge = base64.urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest()).rstrip(b"=")
        if form["client_secret"] != CLIENT_SECRET or grant.get("code_challenge") != challenge.decode():
            return None
        if form["redirect_uri"] != grant["redirect_uri"]:  # RFC 6749 §4.1.3
            return None
        usual = {"iss": self.url, "aud": CLIENT_ID, "exp": time.time() + 600, "auth_time": int(self.authenticated_at)}
        return {"access_token": "access", "id_token": jwt.encode(usual | self.claims, CLIENT_SECRET)}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        if url.path == "/authorization":
            self.send_response(302)
            self.send_header("Location", self.server.authorize(dict(parse_qsl(url.query))))
            self.end_headers()
        else:
            self._answer(self.server.claims if url.path == "/userinfo" else self.server.configuration())

    def do_POST(self):
        form = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self._answer(self.server.tokens(dict(parse_qsl(form))))

    def _answer(self, content):
        self.send_response(200 if content else 400)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(content or {"error": "invalid_grant"}).encode())

    def log_message(self, *arguments):
        pass
