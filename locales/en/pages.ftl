### The pages. $site, the name of the site, can be used in any message.

# What this language calls itself.
language-name = English
error-prefix = Error:
skip-to-content = Skip to content
or = or
signed-in-as = Signed in as { $name }
go-home = Go to the home page
back-to-signin = Back to sign in

seconds = { $count ->
    [one] 1 second
   *[other] { $count } seconds
}
minutes = { $count ->
    [one] 1 minute
   *[other] { $count } minutes
}
hours = { $count ->
    [one] 1 hour
   *[other] { $count } hours
}
days = { $count ->
    [one] 1 day
   *[other] { $count } days
}
date = { $day } { $month ->
    [1] Jan
    [2] Feb
    [3] Mar
    [4] Apr
    [5] May
    [6] Jun
    [7] Jul
    [8] Aug
    [9] Sep
    [10] Oct
    [11] Nov
   *[12] Dec
} { $year }
time = { $date }, { $clock } UTC

## Fields

email-label = Email address
new-email-label = New email address
login-label = Email address or username
username-label = Username
username-hint = 3 to 39 letters, digits, dots, hyphens or underscores.
password-label = Password
new-password-label = New password
current-password-label = Current password
password-hint = At least { $min } characters. A few unrelated words work well.
remember-label = Remember me
show-password = Show
hide-password = Hide

## Home

home-title = Home
home-welcome = Welcome to { $site }
home-lead = Create an account with just your email address, or sign in to the one you have.
home-hello = Hello, { $name }
home-signed-in = You are signed in with { $email }.
home-settings = Account settings
home-finish-setup = Finish setting up

## Signing up

signup-title = Create your account
signup-lead = Enter your email address and we will send you a link to confirm it.
signup-invited-lead = New accounts are by invitation. If you have one, enter its address for a new link.
signup-only-invited = New accounts are by invitation only.
signup-only-domains = New accounts are only for addresses at { $domains }, or by invitation.
signup-button = Sign up
signup-link = Create an account
signup-have-account = Already have an account?
resend-link = Resend a confirmation link
resend-title = Resend your confirmation
resend-lead = Enter the address you signed up with and we will send you a new link.
resend-button = Send a new link
confirm-title = Confirm your email address
confirm-button = Confirm and continue
setup-title = Set up your account
setup-lead = Your address is confirmed. One more step, and your account is ready.
setup-button = Finish setup
flash-set-up = Your account is ready.

## After asking for a link

sent-title = Check your email
sent-surely = We are sending a message to:
sent-if-known = If this address has an account, we are sending it a link:
sent-if-admitted = If this address may sign up, or has an account, a message is on its way to:
sent-next = Open the link in it within { $lifetime } to continue.
sent-allow-time = If you asked for a link just before, allow { $wait } for the new one.
sent-nothing = Nothing there? Look in your spam folder, or
sent-ask-again = ask again
sent-dev-inbox = No mail server is set up, so messages go to the development inbox.
sent-open-inbox = Open the inbox

## Signing in and out

signin-title = Sign in
signin-no-account = New here?
signin-with-password = Sign in with a password
signin-link-title = Sign in by email
signin-link-lead = We will send you a link that signs you in, with no password.
signin-link-button = Email me a sign-in link
continue-title = Finish signing in
continue-as = You are about to sign in as { $email }.
continue-remembered = This browser will stay signed in for { $time }.
invitation-title = Accept your invitation
invitation-lead = Enter the address that the invitation was sent to.
continue-elsewhere = This link was asked for in another browser. To show that it is yours, enter the address it was sent to.
switch-warning = You are signed in as { $name }, and this link is for a different account. If you continue, you will be signed out and switched to that account.
sign-in-again = It has been a while since you signed in, so we need to check that it is you before you do this.
signin-with = Continue with { $provider }
provider-email-title = One more step
provider-email-lead = { $provider } gave us no confirmed email address for you. Enter one, and open the link we send to it in this browser.
provider-finish-lead = From now on, { $provider } will sign you in to the account of:
signout-button = Sign out
signout-lead = You are signed in as { $name } in this browser.
stay-signed-in = Stay signed in
flash-signed-out = You are signed out.

## Resetting a password

forgot-link = Forgot password?
forgot-title = Reset your password
forgot-lead = Enter your email address and we will send you a link to choose a new password.
forgot-button = Send a reset link
reset-title = Choose a new password
reset-lead = This signs you in here, and out everywhere else.
reset-button = Save and sign in
sign-out-first-title = Sign out first
sign-out-and-continue = Sign out and continue

## The development inbox

inbox-title = Development inbox
inbox-lead = No mail server is set up, so messages land here, newest first. Only this computer can open this page.
inbox-empty = No mail yet. Sign up, and the message will be here.
inbox-refresh = Refresh
inbox-as-html = View as HTML

## Two-factor authentication, codes and passkeys

renew-title = Confirm that it is you
renew-lead = Afterwards you go back to where you were.
code-label = Code
recovery-code-label = Recovery code
sent-code-label = Or type the code from the message
factor-title = One more step
factor-lead-app = Type the code that your authenticator app shows.
factor-lead-passkey = Use your passkey, or type one of your recovery codes.
factor-hint-recovery = A recovery code works here too.
factor-lost = Lost all of them? Contact the people who run { $site }.
passkey-signin = Sign in with a passkey
passkey-use = Use a passkey
passkey-failed = Your device gave no passkey. Try again, or go another way.

## Apps that sign in with this site

consent-title = Allow { $name }?
consent-lead = This app would like to:
consent-unvetted = This app chose its own name, and { $site } has not checked it. Go on only if you have just asked it to connect.
consent-publisher = It is published by { $host }.
consent-device = Go on only if a device of your own shows the code { $code }. If someone sent you this code, they would get into your account.
consent-destination = You will be sent on to { $host }
consent-allow = Allow
consent-deny = Do not allow
consent-resource = Use { $url } in your name
consent-org = Act for you in the organisation { $name }
consent-scope = Have the permission “{ $name }”
select-account-title = Choose an account
select-account-lead = Which account do you want to use for { $app }?
select-account-continue = Continue as { $name }
select-account-switch = Use another account
logout-bad-hint = The app sent a sign-in that { $site } does not recognise, so you will not be sent back to the app.
logout-unregistered-uri = The app named an address that it has not registered with { $site }, so you will not be sent there.
scope-openid = Recognise you
scope-profile = See your name, username and roles
scope-email = See your email address
scope-groups = See your roles
scope-offline_access = Keep this access while you are away
device-title = Connect a device
device-lead = Enter the code that your device or program shows.
device-code-label = Code
device-allowed = The device is connected. You can go back to it now.
device-denied = The device was not connected.
user-code-wrong = That code is wrong, used or expired. Check it, or start again on the device.
app-not-for-you = Your account lacks the role that this app needs.
