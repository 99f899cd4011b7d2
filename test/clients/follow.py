"""Follows the lobby with requests and websockets, as they come, and prints what each hears. Usage: URL TOKEN COUNT"""
import asyncio
import json
import sys

import requests
import websockets

url, token, count = sys.argv[1], sys.argv[2], int(sys.argv[3])
headers = {"Authorization": f"Bearer {token}"}


def say(*what):
    print(json.dumps(what), flush=True)


def open_stream(**options):
    position = requests.get(f"{url}/api/boot?recent=0", headers=headers).json()["resume_point"]
    response = requests.get(f"{url}/api/events?resume_point={position}", headers=headers, stream=True)
    lines = (line if isinstance(line, str) else line.decode() for line in response.iter_lines(**options))
    events = (json.loads(line[6:]) for line in lines if line.startswith("data: "))
    return (event["body"] for event in events if event.get("event") == "sent")


async def main():
    async with websockets.connect(f"{url.replace('http', 'ws', 1)}/ws?token={token}") as socket:

        async def receive(kind, name):
            while True:
                packet = json.loads(await socket.recv())
                if (packet["type"], packet["name"]) == (kind, name):
                    return packet["data"]

        async def ask(name, **data):
            await socket.send(json.dumps({"type": "command", "name": name, "data": data}))
            return await receive("reply", name)

        await ask("auth-anon")
        await ask("enter", room="lobby")
        stored, before = 0, None
        while events := (await ask("get-events", room="lobby", amount=1000, before=before))["events"]:
            stored, before = stored + sum(event["type"] == "send" for event in events), events[0]["id"]
        await ask("get-threads", room="lobby", amount=1000)

        streams = [open_stream(), open_stream(decode_unicode=True)]
        say("stored", stored)
        for _ in range(count):
            text = (await receive("event", "send"))["message"]["content"]
            say(text, *(next(stream) for stream in streams))

        requests.post(f"{url}/api/channels/lobby", headers=headers, json={"body": "по HTTP"}).raise_for_status()
        await ask("send", room="lobby", content="經由 WebSocket")


asyncio.run(main())
