### German. Machine-translated from English; it has not been checked by a native speaker.
###
### The admin pages.

admin-title = Übersicht
admin-link = Verwaltung
admin-own-account = Ihr Konto
chart-title = Die letzten 30 Tage
chart-sign-ups = Registrierungen
chart-sign-ins = Anmeldungen
chart-failures = Falsche Passwörter
chart-day = Tag (UTC)
chart-as-table = Als Tabelle
queue-title = E-Mail-Warteschlange
queue-waiting = Wartend
queue-retrying = Wird erneut versucht
queue-failed = Aufgegeben
deeds-title = Letzte Änderungen durch Betreiber
by-operator = durch { $name }
none = Keine

admin-accounts-title = Konten
search-label = Anfang einer Adresse oder eines Benutzernamens, @Domain oder ID
search-button = Suchen
search-nothing = Kein passendes Konto gefunden.
filter-label = Anzeigen
filter-all = Alle
filter-admin = Administrator
filter-locked = Gesperrt
filter-unconfirmed = Unbestätigt
invited = Eingeladen
account-number = Konto { $id }
action-lock = Sperren
action-unlock = Entsperren
action-sign-out = Überall abmelden
action-send-reset = Link zum Zurücksetzen senden
action-promote = Zum Administrator machen
action-demote = Administratorrechte entziehen
action-delete-open = Dieses Konto löschen…
action-delete-lead = Das Konto und alles, was dazugehört, wird gelöscht. Das lässt sich nicht rückgängig machen.
action-delete = Endgültig löschen
flash-admin-deleted = Das Konto wurde gelöscht.

invitations-title = Einladungen
invitations-lead = Mit einer Einladung kann sich eine Adresse auch dann registrieren, wenn die Registrierung eingeschränkt oder geschlossen ist. Sie gilt 7 Tage. Um sie zurückzuziehen, löschen Sie das zugehörige Konto.
invitations-open = Noch nicht bestätigte Konten
invite-button = Einladung senden
flash-invited = Die Einladung ist unterwegs.

admin-mail-title = Fehlgeschlagene E-Mails
admin-mail-none = Keine E-Mail ist fehlgeschlagen.
mail-queued = Eingereiht
mail-attempts = Versuche
mail-next = Nächster Versuch
mail-retry = Jetzt erneut versuchen
mail-retry-all = Alle jetzt erneut versuchen
flash-retried = Die E-Mail wird erneut gesendet.
action-remove-factors = Zweite Faktoren entfernen
former-address-label = Frühere Adresse
recovery-request = Jemand mit Zugriff auf { $email } hat dieses Konto gesperrt, weil der zweite Faktor fehlte.
recovery-request-next = Klären Sie, wem das Konto gehört. Ist es die Person, die es gesperrt hat, geben Sie es ihr zurück. Wurde dieses Postfach gestohlen, entsperren Sie das Konto.
give-back-open = Dieses Konto zurückgeben …
give-back-lead = Für ein Konto, das jemand anderes übernommen hat. Dies entsperrt es, entfernt Passwort, zweite Faktoren und Verbindungen, beendet alle Sitzungen, Tokens, Links und Einladungen und schickt der berechtigten Person einen Zugang per E-Mail.
give-back-label = E-Mail-Adresse der berechtigten Person
action-give-back = Zurückgeben

## Editing accounts, and service keys

admin-edit-title = Bearbeiten
admin-edit-email = Eine neue Adresse meldet die Person überall ab, und die alte wird benachrichtigt.
roles-label = Rollen
unknown-role = Die Rolle „{ $name }“ gibt es nicht.
no-magic-links = Diese Konten können sich nicht per Link anmelden.
service-keys-title = Dienstschlüssel
service-keys-lead = Mit einem Dienstschlüssel kann eine App über die Admin-API alles tun, was ein Admin kann. Sie kann auch Admins anlegen. Behandeln Sie einen Schlüssel daher wie ein Admin-Passwort.
service-key-new = Ihr neuer Schlüssel
secret-shown-once = Jetzt kopieren. Der Wert wird nicht noch einmal angezeigt.
secret-copy = Kopieren
service-key-name = Wofür ist er?
service-key-read-only = Nur lesen
service-key-create = Schlüssel erstellen
service-key-revoke = Widerrufen
flash-key-revoked = Der Schlüssel ist widerrufen.
no-such-key = Diesen Schlüssel gibt es nicht.

## OpenID apps

admin-apps-title = OpenID-Apps
admin-apps-lead = Diese Apps können Personen mit OpenID Connect anmelden. Nennen Sie ihnen diesen Issuer:
admin-app-secret = Das Secret des Clients { $id }
admin-app-in-settings = Aus den Einstellungen
admin-app-id = Client-ID
admin-app-name = Name
admin-app-uris = Redirect-URIs
admin-app-uris-hint = Genau so, wie die App sie sendet, durch Leerzeichen getrennt.
admin-app-logout-uris = Redirect-URIs nach dem Abmelden (freiwillig)
admin-app-role = Nur für die Rolle
admin-app-everyone = Für alle
admin-app-public = Sie läuft auf den Geräten der Nutzer und kann kein Secret hüten
admin-app-device = Sie darf sich über einen angezeigten Code anmelden
admin-app-trusted = Sie gehört uns: nicht um Zustimmung fragen
admin-app-create = App registrieren
admin-app-manage = Secret ersetzen oder App löschen
admin-app-replace = Secret ersetzen
admin-app-delete = App löschen
flash-saved = Die Änderung ist gespeichert.
