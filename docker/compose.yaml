name: muc-guard

services:
  prosody:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      XMPP_DOMAIN: ${XMPP_DOMAIN:?set it to the domain of your accounts, such as example.org}
      XMPP_ADMIN: ${XMPP_ADMIN:-}
    ports:
      - "5222:5222"
      - "5269:5269"
    volumes:
      - data:/var/lib/prosody
      - ./conf.d:/etc/prosody/conf.d:ro
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

volumes:
  data:
