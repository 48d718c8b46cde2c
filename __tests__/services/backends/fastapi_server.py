#!/usr/bin/python3
"""A real FastAPI login server on loopback.  Usage: ACCESS_TTL=5 fastapi_server.py PORT

apt: python3-fastapi python3-uvicorn python3-jwt python3-multipart
User: ada (or ada@example.test) / correct horse battery staple
AUTH_BACKEND=fastapi uses /token and /users/me/; fastapi-template uses /api/v1/... .
REFRESH=1 adds single-use refresh tokens at /refresh and /logout.
POST /test/disable or /test/delete ends the user; /test/reset brings her back.
"""
import os, secrets, sys, time
import jwt, uvicorn
from fastapi import Body, Depends, FastAPI, HTTPException
from fastapi.middleware.cors import CORSMiddleware
from fastapi.security import OAuth2PasswordBearer, OAuth2PasswordRequestForm

TTL, KEY = int(os.environ.get("ACCESS_TTL", 300)), secrets.token_hex(32)
USER = {"username": "ada", "email": "ada@example.test", "full_name": "Ada Quill", "disabled": False}
PASSWORD = "correct horse battery staple"
live = set()
bearer = OAuth2PasswordBearer(tokenUrl="token")
app = FastAPI()
app.add_middleware(CORSMiddleware, allow_origin_regex=r"http://(localhost|127\.0\.0\.1):\d+",
                   allow_methods=["*"], allow_headers=["*"])


def grant():
    reply = {"access_token": jwt.encode({"sub": "ada", "exp": int(time.time()) + TTL}, KEY),
             "token_type": "bearer"}
    if os.environ.get("REFRESH"):
        reply["refresh_token"] = secrets.token_urlsafe()
        live.add(reply["refresh_token"])
    return reply


def mount(login_path, me_path, login, wrong_password, bad_token):
    @app.post(login_path)
    async def log_in(form: OAuth2PasswordRequestForm = Depends()):
        if (form.username, form.password) != (login, PASSWORD):
            raise HTTPException(wrong_password, "Incorrect username or password")
        return grant()

    @app.get(me_path)
    async def me(token: str = Depends(bearer)):
        try:
            jwt.decode(token, KEY, algorithms=["HS256"])
        except jwt.InvalidTokenError:
            raise HTTPException(bad_token, "Could not validate credentials")
        if USER.get("deleted"):  # the template answers 404 here, the tutorial 401
            raise HTTPException(404 if bad_token == 403 else 401, "User not found")
        if USER["disabled"]:
            raise HTTPException(400, "Inactive user")
        return USER


mount("/token", "/users/me/", USER["username"], 401, 401)
mount("/api/v1/login/access-token", "/api/v1/users/me", USER["email"], 400, 403)


@app.post("/refresh")
async def refresh(refresh_token: str = Body(embed=True)):
    if refresh_token not in live or USER["disabled"]:
        raise HTTPException(401, "Invalid refresh token")
    live.remove(refresh_token)
    return grant()


@app.post("/logout", status_code=204)
async def logout(refresh_token: str = Body(embed=True)):
    live.discard(refresh_token)


@app.post("/test/disable")
async def disable():
    USER["disabled"] = True


@app.post("/test/delete")
async def delete():
    USER["deleted"] = True


@app.post("/test/reset")
async def reset():
    USER.update(disabled=False, deleted=False)


uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]), log_level="warning")
