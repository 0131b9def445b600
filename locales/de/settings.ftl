### German. Machine-translated from English; it has not been checked by a native speaker.
###
### The pages under /account.

settings-navigation = Kontoeinstellungen
menu-profile = Profil
menu-security = Sicherheit
menu-developer = Entwicklung
menu-two-factor = Zwei-Faktor
settings-email = E-Mail
account-title = Konto
account-lead = So melden Sie sich bei { $site } an.
account-none = Nicht festgelegt
account-password-set = Festgelegt
account-pending = { $email } wartet auf Ihre Bestätigung

email-title = Adresse ändern
email-lead = Ihre Adresse ist { $email }. Sie bleibt gültig, bis Sie eine neue bestätigen.
email-button = Bestätigungslink senden
email-pending-title = Bestätigung ausstehend
email-pending = Öffnen Sie den Link, den wir an { $email } gesendet haben, um die Änderung abzuschließen.
email-resend = Link erneut senden
email-cancel = Änderung abbrechen
email-finish-title = Neue Adresse bestätigen
email-finish-lead = Nach Ihrer Bestätigung verwendet das Konto:
email-finish-password = Passwort des Kontos
email-finish-hint = Wenn Sie diese Änderung nicht angefordert haben, schließen Sie diese Seite.
email-finish-button = Neue Adresse bestätigen
email-finish-by-link = Über die alte Adresse anmelden
flash-email-link-sent = Wir senden eine Nachricht an die neue Adresse.
flash-email-cancelled = Die Änderung wurde abgebrochen. Ihre Adresse bleibt unverändert.
flash-email-changed = Ihre E-Mail-Adresse wurde geändert, und Ihre anderen Geräte wurden abgemeldet.

username-change = Benutzernamen ändern
username-add = Benutzernamen hinzufügen
username-lead = Sie können ihn zur Anmeldung statt Ihrer E-Mail-Adresse verwenden.
username-button = Benutzernamen speichern
flash-username-changed = Ihr Benutzername wurde gespeichert.

password-change = Passwort ändern
password-add = Passwort hinzufügen
password-lead = Wenn Sie ein neues Passwort speichern, werden Sie auf allen anderen Geräten abgemeldet.
password-revoke-tokens = Auch alle meine API-Tokens widerrufen
password-button = Passwort speichern
flash-password-changed = Ihr neues Passwort wurde gespeichert, und Ihre anderen Geräte wurden abgemeldet.

## API tokens

tokens-title = API-Tokens
tokens-lead = Mit einem Token kann ein Skript oder ein anderes Programm in Ihrem Namen handeln. Behandeln Sie es wie ein Passwort.
token-new-title = Ihr neues Token
token-new-lead = Kopieren Sie es jetzt. Es wird nur dieses eine Mal angezeigt.
token-try = Zum Ausprobieren:
token-copy = Token kopieren
token-copy-command = Befehl kopieren
copied = Kopiert
token-id = ID
token-created = Erstellt
token-last-used = Zuletzt verwendet
token-never-used = Nie
token-expires = Gültig bis
token-expired = Abgelaufen
token-replace = Ersetzen
token-revoke = Widerrufen
token-create-title = Token erstellen
token-name-label = Name
token-name-hint = Wofür es gedacht ist, z. B. „nächtliches Backup“.
token-scopes-label = Berechtigungen
token-expiry-label = Gültigkeitsdauer
token-org-label = Organisation
token-org-any = Alle meine
token-create-button = Token erstellen
flash-token-revoked = Das Token wurde widerrufen.

## Notifications

notifications-title = Benachrichtigungen
notifications-lead = Wählen Sie, was wir an { $email } senden.
notifications-link-lead = Wählen Sie, was wir an die Adresse senden, die diesen Link erhalten hat.
notifications-legend = Per E-Mail informieren über
topic-new_device = Anmeldungen von einem neuen Gerät
topic-token_expiry = API-Tokens, die bald ablaufen
notifications-always = Angeforderte Links und Hinweise auf ein neues Passwort, eine neue Adresse oder ein neues Token senden wir immer.
notifications-button = Speichern
flash-notifications-saved = Ihre Auswahl wurde gespeichert.

## The picture

picture-title = Bild
picture-lead = Wir drehen es richtig herum, verkleinern es und entfernen verborgene Angaben wie den Aufnahmeort.
picture-current = Ihr Bild
picture-none = Kein Bild
picture-label = Bild auswählen
picture-hint = JPEG, PNG oder WebP, bis 15 MB und 50 Megapixel.
picture-button = Hochladen
picture-remove = Bild entfernen
picture-qr = QR-Code mit dem Link für Ihr Smartphone
picture-phone-title = Oder per Smartphone
picture-phone-lead = Scannen Sie diesen Code, um ohne Anmeldung ein Bild hochzuladen. Er ist { $lifetime } lang gültig.
picture-phone-link = Als Link öffnen
picture-refresh = Prüfen, ob das Bild da ist
picture-link-title = Bild hochladen
picture-link-lead = Es wird zum Bild des Kontos { $name }.
picture-link-lead-unnamed = Es wird zum Bild des Kontos, dessen Code Sie gescannt haben.
picture-done-title = Ihr Bild wurde gespeichert
picture-done-lead = Sie können diese Seite schließen und zu Ihrem Computer zurückkehren.
flash-picture-saved = Ihr Bild wurde gespeichert.
flash-picture-removed = Ihr Bild wurde entfernt.

## Connections

connections-title = Verbindungen
connections-lead = Konten bei anderen Websites, mit denen Sie sich anmelden können.
connections-none = Diese Website bietet keine an.
connected-as = Verbunden als { $name }
not-connected = Nicht verbunden
connect-button = Verbinden
disconnect-button = Trennen
flash-connected = Die Verbindung wurde hergestellt. Sie können sich ab jetzt damit anmelden.
flash-disconnected = Die Verbindung wurde getrennt.

## Sessions

sessions-title = Sitzungen
sessions-lead = Hier sind Sie angemeldet. Beenden Sie Sitzungen, die Sie nicht kennen, und ändern Sie dann Ihr Passwort.
session-this-one = Diese Sitzung
session-client = App
session-address = Netzwerkadresse
session-first-seen = Zuerst aktiv
session-last-seen = Zuletzt aktiv
session-end = Beenden
sessions-more = Weitere Sitzungen
sessions-end-others = Alle anderen Sitzungen beenden
flash-sessions-ended = Erledigt. Was hier nicht aufgeführt ist, ist abgemeldet.

## Your data

data-title = Ihre Daten
export-link = Ihre Daten herunterladen
delete-title = Konto löschen
delete-lead = Ihr Konto und alles, was dazugehört, wird sofort und endgültig gelöscht.
delete-button = Mein Konto löschen
flash-deleted = Ihr Konto wurde gelöscht.

undo-title = Holen Sie sich Ihr Konto zurück
undo-lead = Dies meldet alle ab. Es entfernt alle API-Tokens, Passkeys und Verbindungen zu anderen Websites sowie einen zweiten Faktor oder Benutzernamen, der seit der Änderung festgelegt wurde. Ihre eigenen können Sie wieder hinzufügen. Das Konto erhält wieder diese Adresse:
undo-button = Änderung rückgängig machen
flash-undone = Das Konto hat wieder seine frühere Adresse, und alle anderen wurden abgemeldet.
remainders-title = Falls jemand anderes Ihr Konto hatte, prüfen Sie auch dies:
recovered-not-signed-in = Sie konnten nicht angemeldet werden. { $reason }
lock-offer = Hat jemand anderes den zweiten Faktor eingerichtet?
lock-offer-lead = Dann sperren Sie das Konto. Alle werden abgemeldet, seine Tokens und Einladungen enden, und niemand kann sich anmelden, auch Sie nicht. Wir benachrichtigen die Betreiber von { $site }, die es Ihnen zurückgeben können.
lock-offer-button = Konto sperren
locked-by-link = Das Konto ist gesperrt, und alle sind abgemeldet. Wenden Sie sich an die Betreiber von { $site }, um es zurückzubekommen.

## Activity

activity-title = Aktivität
activity-lead = Was mit Ihrem Konto geschehen ist. Der Verlauf reicht { $time } zurück.
nothing-yet = Noch nichts.
older = Ältere
by-an-admin = durch einen Administrator
event-confirmed = Die Adresse wurde bestätigt
event-signed_in-password = Mit dem Passwort angemeldet
event-signed_in-link = Mit einem Link per E-Mail angemeldet
event-signed_in-provider = Über { $provider } angemeldet
event-signed_out = Abgemeldet
event-session_ended = Eine Sitzung wurde beendet
event-other_sessions_ended = Alle anderen Sitzungen wurden beendet
event-wrong_password = Ein falsches Passwort wurde eingegeben
event-pause_lifted = Die Pause nach falschen Passwörtern wurde aufgehoben
event-password_set = Ein Passwort wurde festgelegt
event-password_changed = Das Passwort wurde geändert
event-password_reset = Das Passwort wurde zurückgesetzt
event-username_changed = Der Benutzername wurde in { $to } geändert
event-email_change_requested = Eine Änderung der Adresse in { $to } wurde angefordert
event-email_change_cancelled = Eine Adressänderung wurde abgebrochen
event-email_changed = Die Adresse wurde von { $from } in { $to } geändert
event-email_change_undone = Die Adresse wurde von { $from } auf { $to } zurückgesetzt
event-token_created = Das API-Token „{ $name }“ wurde erstellt
event-token_revoked = Das API-Token „{ $name }“ wurde widerrufen
event-picture_changed = Das Bild wurde geändert
event-connected = { $provider } wurde verbunden
event-disconnected = { $provider } wurde getrennt
event-create = Konto { $id } wurde erstellt
event-create-admin = Konto { $id } wurde als Administrator erstellt
event-invite = Konto { $id } wurde eingeladen
event-lock = Konto { $id } wurde gesperrt
event-unlock = Konto { $id } wurde entsperrt
event-sign-out = Konto { $id } wurde überall abgemeldet
event-send-reset = An Konto { $id } wurde ein Link zum Zurücksetzen gesendet
event-promote = Konto { $id } wurde zum Administrator gemacht
event-demote = Konto { $id } ist kein Administrator mehr
event-delete = Konto { $id } wurde gelöscht
event-edit = Konto { $id } wurde geändert
event-sign-in-link = Für Konto { $id } wurde ein Anmeldelink erstellt
event-create-key = Der Dienstschlüssel „{ $name }“ wurde erstellt
event-revoke-key = Der Dienstschlüssel „{ $name }“ wurde widerrufen
event-roles_changed = Die Rollen sind jetzt: { $roles }
event-terms_accepted = Die Bedingungen wurden akzeptiert (Version { $version })
event-retry-mail = E-Mail { $id } wurde erneut gesendet
event-retry-all-mail = Alle fehlgeschlagenen E-Mails wurden erneut gesendet
event-signed_in-host = Von { $site } angemeldet
event-profile_changed = Das Profil wurde geändert

## Language

language-title = Sprache
language-label = Die Sprache dieser Seiten und Ihrer E-Mails
language-of-browser = Wie in meinem Browser
language-button = Sprache speichern
flash-language-saved = Ihre Sprache ist gespeichert.

## Imported accounts

token-imported = Importiertes Token
event-signed_in-rails = Beim Wechsel des Anmeldesystems angemeldet geblieben
landing-locked-title = Konto entsperren
landing-locked-lead = Ihr Konto wurde nach zu vielen falschen Passwörtern gesperrt. Fahren Sie fort, um es zu entsperren.
flash-unlocked = Ihr Konto ist entsperrt. Sie können sich wieder anmelden.

## Second factors

factor-required = Ihr Konto braucht die Zwei-Faktor-Authentifizierung. Richten Sie sie ein, um fortzufahren.
two-step-label = Zwei-Faktor-Authentifizierung
two-step-on = Ein
two-step-off = Aus
two-step-manage = Zwei-Faktor verwalten
totp-title = Authenticator-App
totp-lead = Zwei-Faktor-Authentifizierung: Ist dies eingeschaltet, brauchen Sie zum Anmelden auch einen Code aus einer App auf Ihrem Telefon.
totp-scan = 1. Scannen Sie dies mit Ihrer App
totp-qr = QR-Code für Ihre Authenticator-App
totp-or-type = Oder geben Sie dort diesen Schlüssel ein:
totp-copy = Schlüssel kopieren
totp-open = In einer App auf diesem Gerät öffnen
totp-prove = 2. Geben Sie den angezeigten Code ein
totp-turn-on = Einschalten
totp-turn-off = Ausschalten
totp-on-since = Eingeschaltet seit dem { $date }.
flash-totp-on = Ihre Authenticator-App ist eingeschaltet, und alle anderen Geräte sind abgemeldet.
flash-totp-off = Ihre Authenticator-App ist ausgeschaltet.
codes-title = Wiederherstellungscodes
codes-lead = Wenn Sie Ihr Telefon oder Ihren Passkey verlieren, ersetzt jeder dieser Codes ihn einmal.
codes-save = Speichern Sie sie jetzt. Sie werden nicht noch einmal angezeigt.
codes-download = Herunterladen
codes-done = Ich habe sie gespeichert
codes-file-heading = Wiederherstellungscodes für { $email } bei { $site }. Jeder funktioniert einmal.
codes-left = Unbenutzte Codes: { $count }
codes-replace = Alle ersetzen
flash-codes-replaced = Ihre bisherigen Codes funktionieren nicht mehr.
passkeys-title = Passkeys
passkeys-lead = Ein Passkey meldet Sie mit Fingerabdruck, Gesicht oder Geräte-PIN an.
passkey-second-only = Nur zweiter Faktor
passkeys-unavailable = Um einen Passkey hinzuzufügen, brauchen Sie einen aktuellen Browser mit JavaScript.
passkey-add = Passkey hinzufügen
passkey-instead = Stattdessen einen Passkey hinzufügen
passkey-first = Danach reicht ein Passwort oder ein Link per E-Mail allein nicht mehr. Sie erhalten Wiederherstellungscodes für den Fall, dass Sie den Passkey verlieren.
passkey-name-label = Name
passkey-name-hint = Zum Unterscheiden, etwa „Arbeitslaptop“.
passkey-unnamed = Passkey
passkey-rename = Umbenennen
passkey-save-name = Namen speichern
passkey-remove = Entfernen
flash-passkey-added = Ihr Passkey ist hinzugefügt, und alle anderen Geräte sind abgemeldet.
flash-passkey-renamed = Der Name ist gespeichert.
flash-passkey-removed = Der Passkey ist entfernt. Sie können ihn auch von Ihrem Gerät löschen.
event-signed_in-passkey = Mit einem Passkey angemeldet
event-app_added = Eine Authenticator-App wurde eingeschaltet
event-app_removed = Die Authenticator-App wurde ausgeschaltet
event-passkey_added = Der Passkey „{ $name }“ wurde hinzugefügt
event-passkey_removed = Der Passkey „{ $name }“ wurde entfernt
event-recovery_codes_replaced = Die Wiederherstellungscodes wurden ersetzt
event-recovery_code_used = Ein Wiederherstellungscode wurde verwendet
event-wrong_code = Ein falscher Zwei-Faktor-Code wurde eingegeben
event-remove-factors = Die zweiten Faktoren von Konto { $id } wurden entfernt
event-locked_by_link = Das Konto wurde mit einem Link gesperrt, der an { $from } ging
event-give-back = Konto { $id } wurde zurückgegeben
event-after-restore = Nach einer Wiederherstellung wurden alle Sitzungen, Tokens und Dienstschlüssel beendet

## What an operator did, to the owner and as the answer to it

operated-create = Dieses Konto wurde erstellt
operated-create-admin = Dieses Konto wurde als Administrator erstellt
operated-invite = Eine Einladung wurde gesendet
operated-edit = Dieses Konto wurde geändert
operated-sign-in-link = Ein Anmeldelink wurde erstellt
operated-lock = Dieses Konto wurde gesperrt
operated-unlock = Dieses Konto wurde entsperrt
operated-sign-out = Dieses Konto wurde überall abgemeldet
operated-send-reset = Ein Link zum Zurücksetzen wurde gesendet
operated-promote = Dieses Konto wurde zum Administrator gemacht
operated-demote = Dieses Konto ist kein Administrator mehr
operated-remove-factors = Die zweiten Faktoren wurden entfernt
operated-give-back = Dieses Konto wurde zurückgegeben

## Profile fields and terms

profile-title = Ihre Angaben
save-button = Speichern
flash-profile-saved = Ihre Angaben sind gespeichert.
field-optional = (freiwillig)
field-choose = Bitte wählen…
field-missing = Füllen Sie dieses Feld aus.
field-unticked = Setzen Sie das Häkchen, um fortzufahren.
field-too-long = Verwenden Sie höchstens { $max } Zeichen.
field-not-text = Geben Sie eine Zeile Text ein.
field-not-a-flag = Dieser Wert muss wahr oder falsch sein.
field-not-a-choice = Wählen Sie eine der Möglichkeiten.
field-unknown = Dieses Profilfeld gibt es hier nicht.
terms-title = Nutzungsbedingungen
terms-lead = Akzeptieren Sie die aktuellen Bedingungen von { $site }, um fortzufahren.
terms-accept = Ich akzeptiere die Nutzungsbedingungen.
terms-read = In neuem Tab lesen
terms-unaccepted = Akzeptieren Sie die aktuellen Bedingungen, um fortzufahren.

## Allowed apps

apps-title = Apps
apps-lead = Die Apps, bei denen Sie sich mit diesem Konto angemeldet haben.
apps-remove = Zugriff entziehen
flash-app-access-removed = Die App hat keinen Zugriff mehr.
no-such-app = Diese App gibt es nicht, oder sie lässt sich hier nicht ändern.
event-access_granted = { $name } hat Zugriff erhalten
event-access_removed = { $name } wurde der Zugriff entzogen
event-create-app = Die App „{ $name }“ wurde registriert
event-replace-app-secret = Die App „{ $name }“ hat ein neues Secret erhalten
event-delete-app = Die App „{ $name }“ wurde gelöscht

## Organisations

no-such-org = Diese Organisation gibt es nicht, oder Sie gehören ihr nicht an.
no-such-member = Dieses Mitglied oder diese Einladung gibt es nicht.
org-name-bad = Geben Sie einen einzeiligen Namen mit höchstens 100 Zeichen ein.
slug-bad = Verwenden Sie 2 bis 40 Buchstaben, Ziffern und Bindestriche, darunter mindestens einen Buchstaben.
slug-taken = Eine andere Organisation hat diesen Kurznamen.
too-many-orgs = Sie besitzen bereits so viele Organisationen, wie ein Konto darf.
org-full = Diese Organisation hat bereits so viele Mitglieder, wie sie darf.
no-role = Wählen Sie mindestens eine Rolle.
beyond-own-rights = Ihre Rolle in dieser Organisation erlaubt das nicht.
last-owner = Eine Organisation bliebe ohne Eigentümer. Übergeben oder löschen Sie sie zuerst.
member-already = Diese Adresse gehört bereits einem Mitglied.
too-many-invitations = Heute wurden zu viele Einladungen verschickt. Versuchen Sie es morgen wieder.
invited-someone-else = Diese Einladung gilt einer anderen Adresse. Wechseln Sie zu dem Konto, dem sie gehört.
no-orgs = Hier gibt es keine Organisationen. Sie werden mit orgs.create eingeschaltet.
orgs-title = Organisationen
orgs-search = Suchen
org-create = Organisation erstellen
org-name-label = Name
org-slug-label = Kurzname
org-slug-hint = Er erscheint in Links. Leer lassen, um den Namen zu verwenden.
org-slug-change-hint = Wenn Sie ihn ändern, funktionieren Links mit dem alten nicht mehr.
org-owner-label = Adresse oder Benutzername des Eigentümers
flash-org-created = Die Organisation ist erstellt. Laden Sie nun Mitglieder ein.
org-settings-link = Einstellungen dieser Organisation
org-invite-title = Jemanden einladen
org-role-label = Rolle
org-add-button = Ohne Nachfrage hinzufügen
org-members-title = Mitglieder
org-member-change = Ändern
org-hand-over = Organisation übergeben
org-member-remove = Entfernen
org-invitations-title = Offene Einladungen
org-withdraw = Zurückziehen
org-leave = Diese Organisation verlassen
org-leave-lead = Für eine Rückkehr brauchen Sie eine neue Einladung.
org-delete = Diese Organisation löschen
org-delete-lead = Alle Mitglieder verlieren den Zugang und behalten ihre Konten. Das lässt sich nicht rückgängig machen.
org-event-org-created = { $name } wurde erstellt
org-event-org-changed = Sie wurde in { $name } umbenannt
org-event-member-added = { $name } ist als { $roles } beigetreten
org-event-member-changed = { $name } ist jetzt { $roles }
org-event-member-removed = { $name } ist kein Mitglied mehr
org-event-invitation-created = { $name } wurde als { $roles } eingeladen
org-event-invitation-ended = Die Einladung an { $name } ist abgeschlossen
join-title = { $name } beitreten
join-lead = Sie sind als { $roles } eingeladen. Die Mitglieder sehen dann Ihre E-Mail-Adresse.
join-button = Beitreten
join-decline = Einladung ablehnen
join-switch = Abmelden und wechseln
join-new-lead = Geben Sie die Adresse ein, an die die Einladung ging, um Ihr Konto zu erstellen.
join-new-button = Konto erstellen und beitreten
flash-org-joined = Sie sind jetzt Mitglied.
flash-org-declined = Die Einladung ist abgelehnt.
dead-invitation-title = Diese Einladung ist nicht mehr offen
dead-invitation-text = Sie wurde beantwortet, ersetzt oder zurückgezogen, oder sie ist abgelaufen. Bitten Sie um eine neue.
scope-orgs = Ihre Organisationen und Ihre Rollen darin sehen
