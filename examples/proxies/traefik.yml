# Doorstep on port 8080 and your app on port 3000, both behind http://localhost:8000.
# A dynamic configuration for Traefik 3, checked against its documentation and not run:
#   traefik --entryPoints.web.address=127.0.0.1:8000 --providers.file.filename=traefik.yml

http:
  # Of the rules that match, the longest wins.
  routers:
    accounts:
      rule: PathPrefix(`/accounts/`)
      service: doorstep
    admin:
      rule: PathRegexp(`(?i)^/admin`)
      middlewares: [admin-only]
      service: app
    app:
      rule: PathPrefix(`/`)
      middlewares: [signed-in]
      service: app

  # Traefik strips the client's headers that match the expression, and then copies Doorstep's.
  # Rack, WSGI and PHP read an underscore in a header's name as a hyphen.
  middlewares:
    signed-in:
      forwardAuth:
        address: http://127.0.0.1:8080/accounts/check?redirect=true
        authResponseHeadersRegex: (?i)^x[-_]auth[-_]
    admin-only:
      forwardAuth:
        address: http://127.0.0.1:8080/accounts/check?redirect=true&admin=true
        authResponseHeadersRegex: (?i)^x[-_]auth[-_]

  services:
    doorstep:
      loadBalancer:
        servers:
          - url: http://127.0.0.1:8080
    app:
      loadBalancer:
        servers:
          - url: http://127.0.0.1:3000
