### German. Machine-translated from English; it has not been checked by a native speaker.
###
### The pages. $site, the name of the site, can be used in any message.

# What this language calls itself.
language-name = Deutsch
error-prefix = Fehler:
skip-to-content = Zum Inhalt springen
or = oder
signed-in-as = Angemeldet als { $name }
go-home = Zur Startseite
back-to-signin = Zurück zur Anmeldung

seconds = { $count ->
    [one] 1 Sekunde
   *[other] { $count } Sekunden
}
minutes = { $count ->
    [one] 1 Minute
   *[other] { $count } Minuten
}
hours = { $count ->
    [one] 1 Stunde
   *[other] { $count } Stunden
}
days = { $count ->
    [one] 1 Tag
   *[other] { $count } Tage
}
date = { $day }. { $month ->
    [1] Jan.
    [2] Feb.
    [3] März
    [4] Apr.
    [5] Mai
    [6] Juni
    [7] Juli
    [8] Aug.
    [9] Sept.
    [10] Okt.
    [11] Nov.
   *[12] Dez.
} { $year }
time = { $date }, { $clock } UTC

## Fields

email-label = E-Mail-Adresse
new-email-label = Neue E-Mail-Adresse
login-label = E-Mail-Adresse oder Benutzername
username-label = Benutzername
username-hint = 3 bis 39 Buchstaben, Ziffern, Punkte, Bindestriche oder Unterstriche.
password-label = Passwort
new-password-label = Neues Passwort
current-password-label = Aktuelles Passwort
password-hint = Mindestens { $min } Zeichen. Gut eignen sich einige Wörter ohne Zusammenhang.
remember-label = Angemeldet bleiben
show-password = Anzeigen
hide-password = Verbergen

## Home

home-title = Startseite
home-welcome = Willkommen bei { $site }
home-lead = Erstellen Sie ein Konto nur mit Ihrer E-Mail-Adresse, oder melden Sie sich mit Ihrem bestehenden an.
home-hello = Hallo, { $name }
home-signed-in = Sie sind mit { $email } angemeldet.
home-settings = Kontoeinstellungen
home-finish-setup = Einrichtung abschließen

## Signing up

signup-title = Konto erstellen
signup-lead = Geben Sie Ihre E-Mail-Adresse ein. Wir senden Ihnen einen Link zur Bestätigung.
signup-invited-lead = Neue Konten gibt es nur auf Einladung. Wenn Sie eine haben, geben Sie die eingeladene Adresse ein, um einen neuen Link zu erhalten.
signup-only-invited = Neue Konten gibt es nur auf Einladung.
signup-only-domains = Neue Konten gibt es nur für Adressen bei { $domains } oder auf Einladung.
signup-button = Registrieren
signup-link = Konto erstellen
signup-have-account = Sie haben schon ein Konto?
resend-link = Bestätigungslink erneut senden
resend-title = Bestätigung erneut senden
resend-lead = Geben Sie die Adresse ein, mit der Sie sich registriert haben. Wir senden Ihnen einen neuen Link.
resend-button = Neuen Link senden
confirm-title = E-Mail-Adresse bestätigen
confirm-button = Bestätigen und fortfahren
setup-title = Konto einrichten
setup-lead = Ihre Adresse ist bestätigt. Noch ein Schritt, dann ist Ihr Konto bereit.
setup-button = Einrichtung abschließen
flash-set-up = Ihr Konto ist bereit.

## After asking for a link

sent-title = Prüfen Sie Ihr Postfach
sent-surely = Wir senden eine Nachricht an:
sent-if-known = Wenn es für diese Adresse ein Konto gibt, senden wir einen Link an:
sent-if-admitted = Wenn sich diese Adresse registrieren darf oder ein Konto hat, ist eine Nachricht unterwegs an:
sent-next = Öffnen Sie den Link in der E-Mail, um fortzufahren. Er ist { $lifetime } lang gültig.
sent-allow-time = Wenn Sie gerade erst einen Link angefordert haben, kann der neue { $wait } brauchen.
sent-nothing = Nichts angekommen? Sehen Sie im Spam-Ordner nach oder
sent-ask-again = fordern Sie den Link erneut an
sent-dev-inbox = Es ist kein Mailserver eingerichtet, daher gehen Nachrichten an das Entwicklungspostfach.
sent-open-inbox = Postfach öffnen

## Signing in and out

signin-title = Anmelden
signin-no-account = Neu hier?
signin-with-password = Mit Passwort anmelden
signin-link-title = Per E-Mail anmelden
signin-link-lead = Wir senden Ihnen einen Link, mit dem Sie sich ohne Passwort anmelden.
signin-link-button = Anmeldelink per E-Mail senden
continue-title = Anmeldung abschließen
continue-as = Sie melden sich gleich als { $email } an.
continue-remembered = Dieser Browser bleibt { $time } lang angemeldet.
invitation-title = Einladung annehmen
invitation-lead = Geben Sie die Adresse ein, an die die Einladung gesendet wurde.
continue-elsewhere = Dieser Link wurde in einem anderen Browser angefordert. Um zu zeigen, dass er Ihnen gehört, geben Sie die Adresse ein, an die er gesendet wurde.
switch-warning = Sie sind als { $name } angemeldet, dieser Link gehört aber zu einem anderen Konto. Wenn Sie fortfahren, werden Sie abgemeldet und wechseln zum anderen Konto.
sign-in-again = Ihre Anmeldung liegt eine Weile zurück. Deshalb müssen wir zuerst prüfen, ob Sie es wirklich sind.
signin-with = Weiter mit { $provider }
provider-email-title = Noch ein Schritt
provider-email-lead = { $provider } hat uns keine bestätigte E-Mail-Adresse für Sie übermittelt. Geben Sie eine ein und öffnen Sie den Link, den wir dorthin senden, in diesem Browser.
provider-finish-lead = Ab jetzt melden Sie sich über { $provider } bei diesem Konto an:
signout-button = Abmelden
signout-lead = Sie sind in diesem Browser als { $name } angemeldet.
stay-signed-in = Angemeldet bleiben
flash-signed-out = Sie sind abgemeldet.

## Resetting a password

forgot-link = Passwort vergessen?
forgot-title = Passwort zurücksetzen
forgot-lead = Geben Sie Ihre E-Mail-Adresse ein. Wir senden Ihnen einen Link, mit dem Sie ein neues Passwort wählen können.
forgot-button = Link zum Zurücksetzen senden
reset-title = Neues Passwort wählen
reset-lead = Damit werden Sie hier angemeldet und überall sonst abgemeldet.
reset-button = Speichern und anmelden
sign-out-first-title = Melden Sie sich zuerst ab
sign-out-and-continue = Abmelden und fortfahren

## The development inbox

inbox-title = Entwicklungspostfach
inbox-lead = Es ist kein Mailserver eingerichtet, daher landen Nachrichten hier, die neuesten zuerst. Nur dieser Computer kann diese Seite öffnen.
inbox-empty = Noch keine E-Mails. Registrieren Sie sich, dann erscheint die Nachricht hier.
inbox-refresh = Aktualisieren
inbox-as-html = Als HTML anzeigen

## Two-factor authentication, codes and passkeys

renew-title = Bestätigen Sie, dass Sie es sind
renew-lead = Danach kehren Sie dorthin zurück, wo Sie waren.
code-label = Code
recovery-code-label = Wiederherstellungscode
sent-code-label = Oder geben Sie den Code aus der Nachricht ein
factor-title = Noch ein Schritt
factor-lead-app = Geben Sie den Code ein, den Ihre Authenticator-App anzeigt.
factor-lead-passkey = Verwenden Sie Ihren Passkey, oder geben Sie einen Ihrer Wiederherstellungscodes ein.
factor-hint-recovery = Ein Wiederherstellungscode funktioniert hier ebenfalls.
factor-lost = Alles verloren? Wenden Sie sich an die Betreiber von { $site }.
passkey-signin = Mit einem Passkey anmelden
passkey-use = Passkey verwenden
passkey-failed = Ihr Gerät hat keinen Passkey geliefert. Versuchen Sie es erneut oder auf einem anderen Weg.

## Apps that sign in with this site

consent-title = { $name } erlauben?
consent-lead = Diese App möchte:
consent-unvetted = Diese App hat ihren Namen selbst gewählt, und { $site } hat sie nicht geprüft. Fahren Sie nur fort, wenn Sie die Verbindung gerade selbst angefordert haben.
consent-publisher = Sie wird von { $host } veröffentlicht.
consent-device = Fahren Sie nur fort, wenn Ihr eigenes Gerät den Code { $code } zeigt. Hat Ihnen jemand diesen Code geschickt, käme diese Person in Ihr Konto.
consent-destination = Danach geht es weiter zu { $host }
consent-allow = Erlauben
consent-deny = Nicht erlauben
consent-resource = { $url } in Ihrem Namen nutzen
consent-org = In der Organisation { $name } für Sie handeln
consent-scope = Die Berechtigung „{ $name }“ erhalten
select-account-title = Konto auswählen
select-account-lead = Welches Konto möchten Sie für { $app } verwenden?
select-account-continue = Weiter als { $name }
select-account-switch = Anderes Konto verwenden
logout-bad-hint = Die App hat eine Anmeldung genannt, die { $site } nicht kennt. Sie werden deshalb nicht zur App zurückgeleitet.
logout-unregistered-uri = Die App hat eine Adresse genannt, die sie bei { $site } nicht registriert hat. Sie werden deshalb nicht dorthin weitergeleitet.
scope-openid = Sie wiedererkennen
scope-profile = Ihren Namen, Benutzernamen und Ihre Rollen sehen
scope-email = Ihre E-Mail-Adresse sehen
scope-groups = Ihre Rollen sehen
scope-offline_access = Diesen Zugriff behalten, während Sie nicht da sind
device-title = Gerät verbinden
device-lead = Geben Sie den Code ein, den Ihr Gerät oder Programm anzeigt.
device-code-label = Code
device-allowed = Das Gerät ist verbunden. Sie können jetzt dorthin zurückkehren.
device-denied = Das Gerät wurde nicht verbunden.
user-code-wrong = Dieser Code ist falsch, benutzt oder abgelaufen. Prüfen Sie ihn, oder beginnen Sie auf dem Gerät von vorn.
app-not-for-you = Ihrem Konto fehlt die Rolle, die diese App voraussetzt.
