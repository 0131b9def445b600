### What users are told when something is refused or goes wrong.

## Beside a field

email-missing = Enter your email address.
email-malformed = Enter one email address, like name@example.com.
email-too-long = An email address can have 254 characters at most.
email-unusual = We cannot send mail to an address with “{ $character }” before the @.
email-unchanged = That is already your address.
email-mismatch = That is not the address this link was sent to.
login-missing = Enter your email address or username.
username-length = A username needs 3 to 39 characters.
username-characters = Use only the letters a to z, digits, dots, hyphens and underscores.
username-taken = That username is taken. Try another.
too-many-usernames = You have changed your username too often. Try again in a few weeks.
password-missing = Enter your password.
password-wrong = That password is not correct.
current-password-missing = Enter your current password.
current-password-wrong = That is not your current password.
password-too-short = That password is too short: use at least { $min } characters.
password-too-long = That password is too long: use { $max } characters at most.
password-common = That password is too common, or too like one that is, so it is easy to guess.
password-leaked = This password is known from a data breach. Choose another.
password-keyboard = That password follows the keys on a keyboard, so it is easy to guess.
password-repeats = That password repeats itself, so it is easy to guess.
password-sequence = That password is a sequence like “abc” or “6543”, so it is easy to guess.
password-dates = That password relies on a date or year, so it is easy to guess.
password-personal = That password is built on your address, your username or this site’s name, so it is easy to guess.
password-simple = That password is easy to guess. Add another word or two.
token-name-bad = Give the token a name of one line, with { $max } characters at most.
token-scopes-bad = Choose one or more of these scopes.
token-lifetime-bad = Choose one of these times.
picture-missing = Choose a file. If you did, it is empty.
picture-too-large = That file is larger than 15 MB. Choose a smaller one.
picture-too-many-pixels = That picture is { $width } × { $height } pixels. The most is 50 megapixels, and 65535 on a side.
picture-too-much-memory = That picture of { $width } × { $height } pixels takes too much memory to unpack, as a large WebP or progressive JPEG does. Make it smaller, or save it as PNG or as a JPEG that is not progressive.
picture-format = That file is not a JPEG, PNG or WebP picture.
picture-heic = That picture is in the HEIC format. Save it as JPEG, PNG or WebP first.
picture-damaged = That picture is damaged or incomplete, so it cannot be read.

## Above a form

too-many-tokens = You have { $max } tokens, which is the most there can be. Revoke one first.
too-many-address-changes = The address has been changed too often. Try again in a few days.
too-many-changes = You have made as many changes today as an account can. Try again tomorrow.
too-many-memberships = You are in as many organisations as one account may be. Leave one first.
too-many-apps = You have allowed as many apps as an account can. Remove one first.
undo-link-open = The address of this account was changed recently, and the earlier address can still undo that. You can delete the account in { $wait }.
cannot-lock = This account cannot be locked, because it is the only admin. Contact whoever runs the server of { $site }.
which-address = Name the owner’s email address. It must be a valid one, and more than one may have a claim to this account.
needs-password-first = Set a password first. You will be asked for it when you confirm the new address.
signup-closed = { $site } is not taking new accounts, except by invitation.
signup-domain = Only addresses at certain domains can sign up here, and that is not one of them.
email-blocked = This site does not take addresses from that provider. Use another address.
not-admin = Only administrators can do that.
last-admin = That is the last admin. Make someone else an admin first.
no-such-account = That account no longer exists.
has-account = That address has an account already.
unconfirmed = That account has not confirmed its address yet.
cannot-reset = That account is locked, or this site has no page for resetting passwords.
no-account = There is no account for you here, and new ones cannot be made this way.
connect-first = This address has an account already. Sign in to it with its password, and connect the other site from there.
connected-already = That login is connected to another account, or this account has one from that site already.
last-way-in = That is your only way to sign in. Add a password or another connection first.
no-such-token = That token no longer exists.
no-match = That login and password do not match. After many wrong tries, passwords are paused for a while, but a sign-in link still works.
no-passwords = { $site } does not use passwords. Sign in another way.
guesses-paused = There have been too many wrong passwords for this account. Try again in { $wait }, or reset the password.
account-locked = This account is locked. Ask the people who run { $site } for help.
needs-factor = This account uses two-factor authentication, and needs its second factor to sign in.
cookie-lost = You signed in, but your browser did not keep the cookie. Allow cookies for this site, and open it at { $url }.
no-pending-email = No change of address is waiting.
signed-out = You are no longer signed in.
sign-out-first = To get or use this kind of link, sign out first. A link that you already have stays good.
not-recent = Nothing was changed. Sign in again first.
stale-form = This form had expired, so nothing was done. Please send it again. If you keep seeing this, allow cookies for this site.

## On a page of their own

request-id = If you ask for help, mention this code:
get-new-link = Get a new link
choose-another-address = Choose another address

dead-link-title = This link no longer works
dead-link-text = It has expired, has been used already, or was cut short on its way here. You can get a new one.
done-already-title = That is done already
done-already-text = This was sent before, and it worked. Nothing more was changed.
not-saved-title = That was not saved
not-saved-text = This step was finished before, perhaps in another tab or browser. What you chose then still counts.
begun-elsewhere = You are signed in here, but the app is waiting in the browser where you began. Go back to it, and type the code from the email or sign in. To use the app here instead, open it in this browser.
done-title = All done
finish-on-the-pages-title = Your address is confirmed
finish-on-the-pages-text = This site requires two-factor authentication, which the app cannot set up. Get a link to sign in here and finish your account.
dead-qr-code-title = This code no longer works
dead-qr-code-text = It has expired or has been used. Reload the picture page on your computer, and scan the new code.
dead-unsubscribe-title = This link no longer works
dead-unsubscribe-text = It was cut short, or the account has a new address. Sign in to choose which emails you get.
file-too-large-title = That file is too large
file-too-large-text = A file can have 15 MB at most. Go back and choose a smaller one.
not-an-upload-title = The upload could not be read
not-an-upload-text = This address takes one file, in a whole form sent as multipart/form-data.
lost-link-title = Open the link again
lost-link-text = This browser did not keep the cookie that carries your link. Allow cookies for this site and open the link again, or copy it into your usual browser. Opening it has not used it up.
address-taken-title = That address is taken
address-taken-text = Another account has confirmed this address already, or can still go back to it, so your account keeps the one it has.
not-found-title = Page not found
not-found-text = There is no page at this address. Check it for a typing mistake.
wrong-method-title = That does not work here
wrong-method-text = This address does not take that kind of request.
cross-site-title = That came from another site
cross-site-text = The form was not sent from { $site }, so nothing was done. Open the page here and try again.
too-large-title = That is too much to send
too-large-text = A form can hold 64 KB at most. Go back, shorten what you entered, and send it again.
cut-off-title = The form did not arrive whole
cut-off-text = Nothing was done. Go back and send it again.
not-a-form-title = That is not a form
not-a-form-text = This address takes forms sent as application/x-www-form-urlencoded.
not-text-title = The form could not be read
not-text-text = It holds something that is not UTF-8 text. Go back, type it afresh, and send it again.
repeated-field-title = The form could not be read
repeated-field-text = It holds the same field more than once. Reload the page and send it again.
too-many-title = Too many attempts
too-many-text = There have been many requests from your network. Wait { $wait }, then go back and try again.
unavailable-title = Back in a moment
unavailable-text = { $site } cannot answer right now. Try again in { $wait }.
fault-title = Something went wrong
fault-text = The fault is ours, and it has been logged. Please try again.
not-json-or-form-text = Send parameters as application/json or application/x-www-form-urlencoded.
broken-json-text = The body is not a JSON object.
refused-title = That did not work
provider-failed-title = The other site did not sign you in
provider-failed-text = It could not be reached in time, or gave an answer that we cannot accept. Try again later, or sign in another way.
provider-declined-title = Signing in was cancelled
provider-declined-text = The other site was not allowed to tell us who you are, so nothing was done.
unknown-trip-title = Start signing in again
unknown-trip-text = This sign-in took too long, is finished already, or was begun in another browser.
unknown-app-title = This app is not known here
unknown-app-text = Its auth_origin_url is missing, or is not one that { $site } may send you to.
other-browser-title = Use the browser you began in
other-browser-text = Copy the link into the browser in which you asked for it. If you did not ask for it, ignore it.
dead-undo-title = This link no longer works
dead-undo-text = It has expired or has been used, or an earlier change was undone. If you have lost your account, contact the people who run { $site }.
unknown-language = Choose one of the languages in the list.
not-allowed = Your account does not have access to this page.

## Second factors

code-missing = Type the code.
code-wrong = That code is wrong, or has been used.
app-code-wrong = That code is wrong, or has been used. If a new one fails too, the clock of the device with your app is off: let it set its time automatically.
codes-paused = Too many wrong codes. Wait { $wait }, or use a recovery code.
mailed-code-wrong = That code is wrong or no longer works. After five wrong tries, only the link does.
passkey-refused = That passkey was not accepted. It may have been removed, or the page may have been open too long.
passkey-name-bad = A name has 1 to 100 characters.
too-many-passkeys = You have as many passkeys as an account can. Remove one first.
last-factor = Your account has to keep two-factor authentication. Add another factor before you remove this one.
factor-overdue = This account has to set up two-factor authentication first. Sign in on the website to do that.
halfway-lapsed-title = That sign-in has lapsed
halfway-lapsed-text = It took more than ten minutes, was cancelled, or is finished already. If you are not signed in yet, begin again.

## Requests of apps

bad-app-request-title = This app is not set up correctly
bad-app-request-text = Nothing was shared with it. Tell whoever runs the app.
app-request-lapsed-title = That took too long
app-request-lapsed-text = Go back to the app, and sign in from there once more.
