### German. Machine-translated from English; it has not been checked by a native speaker.
###
### What users are told when something is refused or goes wrong.

## Beside a field

email-missing = Geben Sie Ihre E-Mail-Adresse ein.
email-malformed = Geben Sie eine einzelne E-Mail-Adresse ein, z. B. name@example.com.
email-too-long = Eine E-Mail-Adresse darf höchstens 254 Zeichen haben.
email-unusual = An eine Adresse mit „{ $character }“ vor dem @ können wir keine E-Mails senden.
email-unchanged = Das ist bereits Ihre Adresse.
email-mismatch = An diese Adresse wurde der Link nicht gesendet.
login-missing = Geben Sie Ihre E-Mail-Adresse oder Ihren Benutzernamen ein.
username-length = Ein Benutzername muss 3 bis 39 Zeichen haben.
username-characters = Verwenden Sie nur die Buchstaben a bis z (ohne Umlaute und ß), Ziffern, Punkte, Bindestriche und Unterstriche.
username-taken = Dieser Benutzername ist vergeben. Versuchen Sie einen anderen.
too-many-usernames = Sie haben Ihren Benutzernamen zu oft geändert. Versuchen Sie es in einigen Wochen erneut.
password-missing = Geben Sie Ihr Passwort ein.
password-wrong = Das Passwort ist falsch.
current-password-missing = Geben Sie Ihr aktuelles Passwort ein.
current-password-wrong = Das ist nicht Ihr aktuelles Passwort.
password-too-short = Dieses Passwort ist zu kurz: Verwenden Sie mindestens { $min } Zeichen.
password-too-long = Dieses Passwort ist zu lang: Verwenden Sie höchstens { $max } Zeichen.
password-common = Dieses Passwort ist zu verbreitet oder einem verbreiteten zu ähnlich und daher leicht zu erraten.
password-leaked = Dieses Passwort ist aus einem Datenleck bekannt. Wählen Sie ein anderes.
password-keyboard = Dieses Passwort folgt den Tasten der Tastatur und ist daher leicht zu erraten.
password-repeats = Dieses Passwort besteht aus Wiederholungen und ist daher leicht zu erraten.
password-sequence = Dieses Passwort ist eine Folge wie „abc“ oder „6543“ und daher leicht zu erraten.
password-dates = Dieses Passwort beruht auf einem Datum oder einer Jahreszahl und ist daher leicht zu erraten.
password-personal = Dieses Passwort beruht auf Ihrer Adresse, Ihrem Benutzernamen oder dem Namen dieser Website und ist daher leicht zu erraten.
password-simple = Dieses Passwort ist leicht zu erraten. Fügen Sie ein oder zwei Wörter hinzu.
token-name-bad = Geben Sie dem Token einen einzeiligen Namen mit höchstens { $max } Zeichen.
token-scopes-bad = Wählen Sie mindestens eine dieser Berechtigungen.
token-lifetime-bad = Wählen Sie einen dieser Zeiträume.
picture-missing = Wählen Sie eine Datei. Falls Sie das getan haben, ist sie leer.
picture-too-large = Diese Datei ist größer als 15 MB. Wählen Sie eine kleinere.
picture-too-many-pixels = Dieses Bild hat { $width } × { $height } Pixel. Erlaubt sind höchstens 50 Megapixel und 65535 Pixel pro Seite.
picture-too-much-memory = Dieses Bild mit { $width } × { $height } Pixeln braucht zum Entpacken zu viel Speicher, wie es bei großen WebP- und progressiven JPEG-Bildern vorkommt. Verkleinern Sie es, oder speichern Sie es als PNG oder als nicht progressives JPEG.
picture-format = Diese Datei ist kein JPEG-, PNG- oder WebP-Bild.
picture-heic = Dieses Bild hat das Format HEIC. Speichern Sie es zuerst als JPEG, PNG oder WebP.
picture-damaged = Dieses Bild ist beschädigt oder unvollständig und kann nicht gelesen werden.

## Above a form

too-many-tokens = Sie haben { $max } Tokens, mehr sind nicht möglich. Widerrufen Sie zuerst eines.
too-many-address-changes = Die Adresse wurde zu oft geändert. Versuchen Sie es in einigen Tagen erneut.
too-many-changes = Sie haben heute so viele Änderungen vorgenommen, wie ein Konto darf. Versuchen Sie es morgen erneut.
too-many-memberships = Sie gehören so vielen Organisationen an, wie ein Konto darf. Verlassen Sie zuerst eine.
too-many-apps = Sie haben so viele Apps zugelassen, wie ein Konto darf. Entfernen Sie zuerst eine.
undo-link-open = Die Adresse dieses Kontos wurde vor Kurzem geändert, und die frühere Adresse kann das noch rückgängig machen. Wartezeit bis zum Löschen: { $wait }.
cannot-lock = Dieses Konto kann nicht gesperrt werden, weil es das einzige Admin-Konto ist. Wenden Sie sich an die Person, die den Server von { $site } betreibt.
which-address = Nennen Sie die E-Mail-Adresse der Person, der das Konto gehört. Sie muss gültig sein, und es können mehrere infrage kommen.
needs-password-first = Legen Sie zuerst ein Passwort fest. Sie brauchen es, um die neue Adresse zu bestätigen.
signup-closed = Neue Konten gibt es bei { $site } nur auf Einladung.
signup-domain = Hier können sich nur Adressen bestimmter Domains registrieren, und diese gehört nicht dazu.
email-blocked = Diese Website nimmt keine Adressen dieses Anbieters an. Verwenden Sie eine andere.
not-admin = Das können nur Administratoren.
last-admin = Das ist der letzte Administrator. Machen Sie zuerst jemand anderen zum Administrator.
no-such-account = Dieses Konto gibt es nicht mehr.
has-account = Für diese Adresse gibt es bereits ein Konto.
unconfirmed = Die Adresse dieses Kontos ist noch nicht bestätigt.
cannot-reset = Dieses Konto ist gesperrt, oder diese Website hat keine Seite zum Zurücksetzen von Passwörtern.
no-account = Sie haben hier kein Konto, und auf diesem Weg lässt sich kein neues erstellen.
connect-first = Für diese Adresse gibt es bereits ein Konto. Melden Sie sich mit dessen Passwort an und verbinden Sie dann die andere Website.
connected-already = Dieser Zugang ist mit einem anderen Konto verbunden, oder dieses Konto hat bereits einen Zugang von derselben Website.
last-way-in = Das ist Ihre einzige Anmeldemethode. Fügen Sie zuerst ein Passwort oder eine weitere Verbindung hinzu.
no-such-token = Dieses Token gibt es nicht mehr.
no-match = Die Anmeldedaten stimmen nicht. Nach vielen Fehlversuchen wird die Passwortanmeldung eine Weile pausiert, ein Anmeldelink funktioniert aber weiterhin.
no-passwords = { $site } verwendet keine Passwörter. Melden Sie sich auf anderem Weg an.
guesses-paused = Für dieses Konto wurden zu viele falsche Passwörter eingegeben. Warten Sie { $wait } und versuchen Sie es erneut, oder setzen Sie das Passwort zurück.
account-locked = Dieses Konto ist gesperrt. Bitten Sie die Betreiber von { $site } um Hilfe.
needs-factor = Dieses Konto nutzt die Zwei-Faktor-Authentifizierung und braucht zur Anmeldung den zweiten Faktor.
cookie-lost = Sie haben sich angemeldet, aber Ihr Browser hat das Cookie nicht behalten. Erlauben Sie Cookies für diese Website, und öffnen Sie sie unter { $url }.
no-pending-email = Es steht keine Adressänderung aus.
signed-out = Sie sind nicht mehr angemeldet.
sign-out-first = Um einen solchen Link anzufordern oder zu verwenden, melden Sie sich zuerst ab. Ein Link, den Sie schon haben, bleibt gültig.
not-recent = Es wurde nichts geändert. Melden Sie sich zuerst erneut an.
stale-form = Dieses Formular war abgelaufen, daher wurde nichts ausgeführt. Bitte senden Sie es erneut. Wenn das wiederholt passiert, erlauben Sie Cookies für diese Website.

## On a page of their own

request-id = Wenn Sie um Hilfe bitten, nennen Sie diesen Code:
get-new-link = Neuen Link anfordern
choose-another-address = Andere Adresse wählen

dead-link-title = Dieser Link funktioniert nicht mehr
dead-link-text = Er ist abgelaufen, wurde bereits verwendet oder ist unvollständig angekommen. Sie können einen neuen anfordern.
done-already-title = Das ist bereits erledigt
done-already-text = Dies wurde schon einmal gesendet und hat funktioniert. Es wurde nichts weiter geändert.
not-saved-title = Das wurde nicht gespeichert
not-saved-text = Dieser Schritt wurde schon abgeschlossen, vielleicht in einem anderen Tab oder Browser. Es gilt weiter, was Sie dabei gewählt haben.
begun-elsewhere = Sie sind hier angemeldet, aber die App wartet in dem Browser, in dem Sie begonnen haben. Geben Sie dort den Code aus der E-Mail ein, oder melden Sie sich dort an. Um die App stattdessen hier zu nutzen, öffnen Sie sie in diesem Browser.
done-title = Fertig
finish-on-the-pages-title = Ihre Adresse ist bestätigt
finish-on-the-pages-text = Diese Website verlangt eine Zwei-Faktor-Authentifizierung, die die App nicht einrichten kann. Fordern Sie einen Link an, um sich hier anzumelden und Ihr Konto fertig einzurichten.
dead-qr-code-title = Dieser Code funktioniert nicht mehr
dead-qr-code-text = Er ist abgelaufen oder wurde bereits verwendet. Laden Sie die Seite „Bild“ auf Ihrem Computer neu und scannen Sie den neuen Code.
dead-unsubscribe-title = Dieser Link funktioniert nicht mehr
dead-unsubscribe-text = Er ist unvollständig, oder das Konto hat eine neue Adresse. Melden Sie sich an, um auszuwählen, welche E-Mails Sie erhalten.
file-too-large-title = Diese Datei ist zu groß
file-too-large-text = Eine Datei darf höchstens 15 MB groß sein. Gehen Sie zurück und wählen Sie eine kleinere.
not-an-upload-title = Der Upload konnte nicht gelesen werden
not-an-upload-text = Diese Adresse erwartet eine Datei in einem vollständigen Formular, gesendet als multipart/form-data.
lost-link-title = Öffnen Sie den Link erneut
lost-link-text = Dieser Browser hat das Cookie mit Ihrem Link nicht gespeichert. Erlauben Sie Cookies für diese Website und öffnen Sie den Link erneut, oder kopieren Sie ihn in Ihren gewohnten Browser. Durch das Öffnen wurde er nicht verbraucht.
address-taken-title = Diese Adresse ist vergeben
address-taken-text = Ein anderes Konto hat diese Adresse bereits bestätigt oder kann noch zu ihr zurückkehren. Ihr Konto behält daher seine bisherige.
not-found-title = Seite nicht gefunden
not-found-text = Unter dieser Adresse gibt es keine Seite. Prüfen Sie sie auf Tippfehler.
wrong-method-title = Das geht hier nicht
wrong-method-text = Diese Adresse nimmt solche Anfragen nicht an.
cross-site-title = Das kam von einer anderen Website
cross-site-text = Das Formular wurde nicht von { $site } aus gesendet, daher wurde nichts ausgeführt. Öffnen Sie die Seite hier und versuchen Sie es erneut.
too-large-title = Das sind zu viele Daten
too-large-text = Ein Formular darf höchstens 64 KB enthalten. Gehen Sie zurück, kürzen Sie Ihre Eingaben und senden Sie es erneut.
cut-off-title = Das Formular kam unvollständig an
cut-off-text = Es wurde nichts ausgeführt. Gehen Sie zurück und senden Sie es erneut.
not-a-form-title = Das ist kein Formular
not-a-form-text = Diese Adresse erwartet Formulare, die als application/x-www-form-urlencoded gesendet werden.
not-text-title = Das Formular konnte nicht gelesen werden
not-text-text = Es enthält etwas, das kein UTF-8-Text ist. Gehen Sie zurück, füllen Sie es neu aus und senden Sie es erneut.
repeated-field-title = Das Formular konnte nicht gelesen werden
repeated-field-text = Es enthält dasselbe Feld mehrfach. Laden Sie die Seite neu und senden Sie es erneut.
too-many-title = Zu viele Versuche
too-many-text = Aus Ihrem Netzwerk kamen viele Anfragen. Warten Sie { $wait }, gehen Sie dann zurück und versuchen Sie es erneut.
unavailable-title = Gleich wieder da
unavailable-text = { $site } kann gerade nicht antworten. Warten Sie { $wait } und versuchen Sie es erneut.
fault-title = Etwas ist schiefgelaufen
fault-text = Der Fehler liegt bei uns und wurde protokolliert. Bitte versuchen Sie es erneut.
not-json-or-form-text = Senden Sie Parameter als application/json oder application/x-www-form-urlencoded.
broken-json-text = Der Inhalt der Anfrage ist kein JSON-Objekt.
refused-title = Das hat nicht geklappt
provider-failed-title = Die andere Website hat Sie nicht angemeldet
provider-failed-text = Sie war nicht rechtzeitig erreichbar oder gab eine Antwort, die wir nicht annehmen können. Versuchen Sie es später erneut oder melden Sie sich auf anderem Weg an.
provider-declined-title = Die Anmeldung wurde abgebrochen
provider-declined-text = Die andere Website durfte uns nicht mitteilen, wer Sie sind, daher wurde nichts ausgeführt.
unknown-trip-title = Beginnen Sie die Anmeldung neu
unknown-trip-text = Diese Anmeldung hat zu lange gedauert, ist bereits abgeschlossen oder wurde in einem anderen Browser begonnen.
unknown-app-title = Diese App ist hier nicht bekannt
unknown-app-text = Die auth_origin_url der App fehlt oder ist keine Adresse, zu der { $site } Sie weiterleiten darf.
other-browser-title = Verwenden Sie den Browser, in dem Sie begonnen haben
other-browser-text = Kopieren Sie den Link in den Browser, in dem Sie ihn angefordert haben. Wenn Sie ihn nicht angefordert haben, ignorieren Sie ihn.
dead-undo-title = Dieser Link funktioniert nicht mehr
dead-undo-text = Er ist abgelaufen oder wurde bereits verwendet, oder eine frühere Änderung wurde rückgängig gemacht. Wenn Sie Ihr Konto verloren haben, wenden Sie sich an die Betreiber von { $site }.
unknown-language = Wählen Sie eine der Sprachen aus der Liste.
not-allowed = Ihr Konto hat keinen Zugang zu dieser Seite.

## Second factors

code-missing = Geben Sie den Code ein.
code-wrong = Dieser Code ist falsch oder wurde schon verwendet.
app-code-wrong = Dieser Code ist falsch oder wurde schon verwendet. Wenn auch ein neuer nicht geht, geht die Uhr des Geräts mit Ihrer App falsch: Lassen Sie die Uhrzeit automatisch einstellen.
codes-paused = Zu viele falsche Codes. Warten Sie { $wait }, oder verwenden Sie einen Wiederherstellungscode.
mailed-code-wrong = Dieser Code ist falsch oder gilt nicht mehr. Nach fünf Fehlversuchen funktioniert nur noch der Link.
passkey-refused = Dieser Passkey wurde nicht akzeptiert. Vielleicht wurde er entfernt, oder die Seite war zu lange geöffnet.
passkey-name-bad = Ein Name hat 1 bis 100 Zeichen.
too-many-passkeys = Sie haben die Höchstzahl an Passkeys. Entfernen Sie zuerst einen.
last-factor = Ihr Konto muss die Zwei-Faktor-Authentifizierung behalten. Fügen Sie einen anderen Faktor hinzu, bevor Sie diesen entfernen.
factor-overdue = Dieses Konto muss zuerst die Zwei-Faktor-Authentifizierung einrichten. Melden Sie sich dazu auf der Website an.
halfway-lapsed-title = Diese Anmeldung ist abgelaufen
halfway-lapsed-text = Sie hat länger als zehn Minuten gedauert, wurde abgebrochen oder ist schon abgeschlossen. Wenn Sie noch nicht angemeldet sind, beginnen Sie erneut.

## Requests of apps

bad-app-request-title = Diese App ist nicht richtig eingerichtet
bad-app-request-text = Es wurde nichts mit ihr geteilt. Sagen Sie den Betreibern der App Bescheid.
app-request-lapsed-title = Das hat zu lange gedauert
app-request-lapsed-text = Kehren Sie zur App zurück, und melden Sie sich von dort noch einmal an.
