### German. Machine-translated from English; it has not been checked by a native speaker.
###
### The mails. A subject is also the heading.

mail-link-lifetime = Der Link ist { $lifetime } lang gültig und funktioniert nur einmal. Geben Sie ihn nicht weiter.

mail-confirm-subject = Bestätigen Sie Ihre E-Mail-Adresse
mail-confirm-text = Willkommen bei { $site }. Bestätigen Sie, dass diese Adresse Ihnen gehört, dann ist Ihr Konto fast fertig.
mail-confirm-button = Meine Adresse bestätigen
mail-confirm-not-you = Wenn Sie sich nicht registriert haben, ignorieren Sie diese Nachricht. Die Registrierung wird dann gelöscht.

mail-signin-subject = Ihr Anmeldelink
mail-signin-text = Hier ist der angeforderte Link zur Anmeldung bei { $site }.
mail-signin-button = Anmelden
mail-signin-not-you = Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese Nachricht. Mit Ihrer Adresse allein kann sich niemand anmelden.

mail-reset-subject = Setzen Sie Ihr Passwort zurück
mail-reset-text = Mit diesem Link wählen Sie ein neues Passwort für Ihr Konto bei { $site }.
mail-reset-button = Neues Passwort wählen
mail-reset-not-you = Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese Nachricht. Ihr Passwort bleibt unverändert.

mail-confirm-email-subject = Bestätigen Sie Ihre neue E-Mail-Adresse
mail-confirm-email-text = Sie möchten diese Adresse für Ihr Konto bei { $site } verwenden. Bestätigen Sie sie, um die Änderung abzuschließen.
mail-confirm-email-button = Neue Adresse bestätigen
mail-confirm-email-not-you = Wenn Sie das nicht angefordert haben, ignorieren Sie diese Nachricht. Dann ändert sich nichts.

mail-account-exists-subject = Sie haben bereits ein Konto
mail-account-exists-text = Jemand, vermutlich Sie, wollte diese Adresse für ein weiteres Konto bei { $site } verwenden. Es gibt dafür bereits ein Konto, Sie können sich also einfach anmelden.
mail-account-exists-button = Anmelden
mail-account-exists-forgot = Wenn Sie Ihr Passwort vergessen haben, können Sie ein neues wählen.
mail-account-exists-forgot-button = Mein Passwort zurücksetzen
mail-account-exists-not-you = Wenn Sie das nicht waren, müssen Sie nichts tun. Ihr Konto ist unverändert.

mail-password-changed-subject = Ihr Passwort wurde geändert
mail-password-changed-text = Das Passwort Ihres Kontos bei { $site } wurde geändert, und alle anderen Geräte wurden abgemeldet.
mail-password-changed-not-you = Wenn Sie das nicht waren, setzen Sie jetzt Ihr Passwort zurück.
mail-password-changed-button = Mein Passwort zurücksetzen
mail-password-changed-connections = Die Anmeldung über verbundene Websites ist weiterhin möglich. Trennen Sie alle Verbindungen, die Sie nicht selbst hergestellt haben.
mail-password-changed-connections-button = Meine Verbindungen prüfen
mail-password-changed-passkeys = Ihre Passkeys funktionieren weiterhin. Entfernen Sie alle, die Sie nicht selbst hinzugefügt haben.
mail-password-changed-passkeys-button = Meine Passkeys prüfen
mail-password-changed-tokens = Ihre API-Tokens funktionieren weiterhin. Widerrufen Sie sie, falls jemand anderes Ihr Passwort gekannt haben könnte.
mail-password-changed-tokens-button = Meine Tokens prüfen
mail-password-changed-authenticator = Eine Authenticator-App ist weiterhin eingerichtet. Schalten Sie sie aus, wenn sie nicht Ihre ist.
mail-password-changed-authenticator-button = Zwei-Faktor-Authentifizierung prüfen
mail-password-changed-codes = Ihre Wiederherstellungscodes gelten weiterhin. Ersetzen Sie sie, falls jemand anderes sie gesehen haben könnte.
mail-password-changed-codes-button = Meine Wiederherstellungscodes prüfen
mail-password-changed-keys = Dienstschlüssel, die mit diesem Konto erstellt wurden, gelten weiterhin. Widerrufen Sie alle, die nicht von Ihnen stammen.
mail-password-changed-keys-button = Dienstschlüssel prüfen
mail-password-changed-admin = Dieses Konto ist ein Admin-Konto. Suchen Sie nach Admins, Apps und anderen Änderungen, die nicht von Ihnen stammen.
mail-password-changed-admin-button = Letzte Änderungen prüfen
mail-password-changed-members = Sie verwalten die Mitglieder einer Organisation. Entfernen Sie alle, die nicht dazugehören, und senden Sie Ihre offenen Einladungen erneut.
mail-password-changed-members-button = Meine Organisationen prüfen

mail-undone-subject = Ihr Konto hat wieder seine frühere Adresse
mail-undone-text = Die Adressänderung Ihres Kontos bei { $site } wurde rückgängig gemacht, und alle anderen wurden abgemeldet.
mail-undone-not-you = Wenn Sie das nicht waren, wenden Sie sich sofort an die Betreiber von { $site }.

mail-locked-subject = Ihr Konto wurde gesperrt
mail-locked-text = Ihr Konto bei { $site } wurde mit einem Link gesperrt, den wir an { $email } geschickt haben. Die Person konnte den zweiten Faktor nicht angeben. Alle wurden abgemeldet, und niemand kann sich anmelden.
mail-locked-next = Ob Sie das waren oder nicht: Wenden Sie sich an die Betreiber von { $site }. Sie können das Konto zurückgeben.

mail-recovery-request-subject = Ein Konto wurde gesperrt und wartet auf Ihre Entscheidung
mail-recovery-request-text = Konto { $id } bei { $site } wurde von jemandem gesperrt, der Zugriff auf { $email } hat und den zweiten Faktor nicht angeben konnte. Entweder hat ein Eindringling diesen Faktor hinzugefügt, oder das Postfach wurde gestohlen.
mail-recovery-request-next = Klären Sie, wem das Konto gehört. Geben Sie es dann zurück, oder entsperren Sie es.
mail-recovery-request-button = Konto öffnen

mail-given-back-subject = Sie haben Ihr Konto zurück
mail-given-back-text = Die Betreiber von { $site } haben Ihr Konto an diese Adresse zurückgegeben. Passwort, zweite Faktoren, Tokens und Verbindungen wurden entfernt, und alle wurden abgemeldet. Eine weitere Nachricht enthält einen Link für den Zugang. Prüfen Sie danach, was in Ihrem Konto geschehen ist und wer Ihren Organisationen angehört.
mail-given-back-button = Mein Konto prüfen

mail-email-changed-subject = Ihre E-Mail-Adresse wurde geändert
mail-email-changed-text = Ihr Konto bei { $site } verwendet statt dieser Adresse jetzt { $email }. Alle anderen Geräte wurden abgemeldet.
mail-email-changed-undo = Wenn Sie das nicht waren, holen Sie sich das Konto mit diesem Link zurück. Er funktioniert nur einmal und ist ab der Änderung { $lifetime } lang gültig, auch wenn Passwort oder Adresse erneut geändert werden.
mail-email-changed-button = Änderung rückgängig machen
mail-email-changed-not-you = Wenn Sie das nicht waren, wenden Sie sich sofort an die Betreiber von { $site }.

mail-token-created-subject = Ein neues API-Token wurde erstellt
mail-token-created-text = Für Ihr Konto bei { $site } wurde das API-Token „{ $name }“ erstellt. Es ist bis zum { $date } gültig.
mail-token-created-not-you = Wenn Sie das nicht waren, widerrufen Sie es und ändern Sie jetzt Ihr Passwort.
mail-token-created-button = Meine Tokens prüfen

mail-connect-subject = Bestätigen Sie Ihre E-Mail-Adresse
mail-connect-text = Sie melden sich über eine andere Website bei { $site } an. Öffnen Sie zum Abschluss diesen Link im selben Browser.
mail-connect-button = Meine Adresse bestätigen
mail-connect-not-you = Wenn Sie das nicht sind, ignorieren Sie diese Nachricht. Dann ändert sich nichts.

mail-unlock-subject = Versuchen Sie es erneut mit Ihrem Passwort
mail-unlock-text = Nach vielen Fehlversuchen wurde die Passwortanmeldung für Ihr Konto bei { $site } pausiert. Dieser Link hebt die Pause auf.
mail-unlock-button = Pause aufheben
mail-unlock-not-you = Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese Nachricht: Möglicherweise versucht jemand, Ihr Passwort zu erraten.

mail-connected-subject = Eine neue Anmeldemethode wurde hinzugefügt
mail-connected-text = Die Anmeldung bei Ihrem Konto bei { $site } ist jetzt auch über { $provider } möglich.
mail-connected-not-you = Wenn Sie das nicht waren, trennen Sie die Verbindung und ändern Sie jetzt Ihr Passwort.
mail-connected-button = Meine Verbindungen prüfen

mail-deleted-subject = Ihr Konto wurde gelöscht
mail-deleted-text = Ihr Konto bei { $site } wurde mit allem, was dazugehörte, gelöscht.
mail-deleted-not-you = Wenn Sie das nicht waren, wenden Sie sich an die Betreiber von { $site }.

mail-invite-subject = Ihre Einladung zu { $site }
mail-invite-text = Sie wurden eingeladen, ein Konto bei { $site } zu erstellen.
mail-invite-button = Einladung annehmen
mail-invite-not-you = Wenn Sie kein Konto möchten, ignorieren Sie diese Nachricht.

mail-address-reserved-subject = Diese Adresse kann noch nicht verwendet werden
mail-address-reserved-text = Ein Konto bei { $site } hat diese Adresse vor Kurzem aufgegeben und kann noch zu ihr zurückkehren. Versuchen Sie es erneut, sobald der Link in unserer Nachricht zu dieser Änderung abgelaufen ist.

## Mail that can be turned off

mail-unsubscribe = Abbestellen oder auswählen, welche E-Mails Sie erhalten

mail-token-expiry-subject = Ein API-Token läuft bald ab
mail-token-expiry-text = Das API-Token „{ $name }“ Ihres Kontos bei { $site } läuft am { $time } ab. Wenn Sie es noch brauchen, ersetzen Sie es vorher.
mail-token-expiry-button = Meine Tokens prüfen

mail-new-device-subject = Anmeldung von einem neuen Gerät
mail-new-device-text = Am { $time } hat sich jemand mit Ihrem Konto bei { $site } angemeldet. Gerät: { $device }, Netzwerkadresse: { $ip }.
mail-new-device-not-you = Wenn Sie das waren, müssen Sie nichts tun. Andernfalls ändern Sie jetzt Ihr Passwort. Dadurch werden alle anderen Geräte abgemeldet.
mail-new-device-button = Mein Passwort ändern
device = { $browser } unter { $system }
device-unknown = Unbekannter Browser

## Codes and second factors

mail-code = Oder geben Sie diesen Code auf der Seite ein, auf der Sie diese Nachricht angefordert haben. Verraten Sie ihn niemandem.
mail-factor-not-you = Wenn Sie das nicht waren, ändern Sie sofort Ihr Passwort, und wenden Sie sich an die Betreiber von { $site }.
mail-factor-button = Mein Konto prüfen
mail-factor-added-subject = Ein zweiter Faktor wurde hinzugefügt
mail-factor-added-text = Ihrem Konto bei { $site } wurde eine Authenticator-App oder ein Passkey hinzugefügt, und alle anderen Geräte wurden abgemeldet.
mail-factor-removed-subject = Ein zweiter Faktor wurde entfernt
mail-factor-removed-text = Von Ihrem Konto bei { $site } wurde eine Authenticator-App oder ein Passkey entfernt, und alle anderen Geräte wurden abgemeldet.
mail-codes-replaced-subject = Ihre Wiederherstellungscodes wurden ersetzt
mail-codes-replaced-text = Ihr Konto bei { $site } hat neue Wiederherstellungscodes. Die bisherigen funktionieren nicht mehr.
mail-code-used-subject = Ein Wiederherstellungscode wurde verwendet
mail-code-used-text = Zur Anmeldung bei Ihrem Konto bei { $site } wurde ein Wiederherstellungscode verwendet. Verbleibende Codes: { $count }.
mail-codes-guessed-subject = Jemand versucht, Ihre Codes zu erraten
mail-codes-guessed-text = Jemand hat den ersten Schritt der Anmeldung bei Ihrem Konto bei { $site } bestanden und dann fünf falsche Codes einer Authenticator-App eingegeben.

## Organisations

mail-org-invitation-subject = Sie sind in eine Organisation bei { $site } eingeladen
mail-org-invitation-text = { $sender } lädt Sie ein, „{ $org }“ bei { $site } beizutreten.
mail-org-invitation-button = Einladung ansehen
mail-org-invitation-not-you = Wenn Sie nicht beitreten möchten, ignorieren Sie diese Nachricht.
