### The pages under /account.

settings-navigation = Account settings
menu-profile = Profile
menu-security = Security
menu-developer = Developer
menu-two-factor = Two-factor
settings-email = Email
account-title = Account
account-lead = How you sign in to { $site }.
account-none = Not set
account-password-set = Set
account-pending = Waiting for you to confirm { $email }

email-title = Change address
email-lead = Your address is { $email }. It stays in force until you confirm a new one.
email-button = Send a confirmation link
email-pending-title = Waiting for confirmation
email-pending = Open the link we sent to { $email } to finish the change.
email-resend = Resend the link
email-cancel = Cancel the change
email-finish-title = Confirm your new address
email-finish-lead = Once you confirm, the account will use:
email-finish-password = Password of the account
email-finish-hint = If you did not ask for this change, close this page.
email-finish-button = Confirm the new address
email-finish-by-link = Sign in through the old address
flash-email-link-sent = We are sending a message to the new address.
flash-email-cancelled = The change is cancelled. Your address stays as it was.
flash-email-changed = Your email address is changed, and your other devices are signed out.

username-change = Change username
username-add = Add a username
username-lead = You can sign in with it in place of your email address.
username-button = Save username
flash-username-changed = Your username is saved.

password-change = Change password
password-add = Add a password
password-lead = Saving a new password signs you out on every other device.
password-revoke-tokens = Also revoke all my API tokens
password-button = Save password
flash-password-changed = Your new password is saved, and your other devices are signed out.

## API tokens

tokens-title = API tokens
tokens-lead = A token lets a script or another program act for you. Treat it like a password.
token-new-title = Your new token
token-new-lead = Copy it now. It is shown only this once.
token-try = To try it:
token-copy = Copy token
token-copy-command = Copy command
copied = Copied
token-id = ID
token-created = Created
token-last-used = Last used
token-never-used = Never
token-expires = Expires
token-expired = Expired
token-replace = Replace
token-revoke = Revoke
token-create-title = Create a token
token-name-label = Name
token-name-hint = What it is for, like “nightly backup”.
token-scopes-label = Scopes
token-expiry-label = Expires after
token-org-label = Organisation
token-org-any = All of mine
token-create-button = Create token
flash-token-revoked = The token is revoked.

## Notifications

notifications-title = Notifications
notifications-lead = Choose what we send to { $email }.
notifications-link-lead = Choose what we send to the address that got this link.
notifications-legend = Email me about
topic-new_device = Sign-ins from a new device
topic-token_expiry = API tokens that are about to expire
notifications-always = Links that you ask for, and notices of a new password, address or token, are always sent.
notifications-button = Save
flash-notifications-saved = Your choices are saved.

## The picture

picture-title = Picture
picture-lead = We turn it upright, make it small, and remove hidden details such as where it was taken.
picture-current = Your picture
picture-none = No picture
picture-label = Choose a picture
picture-hint = JPEG, PNG or WebP, up to 15 MB and 50 megapixels.
picture-button = Upload
picture-remove = Remove the picture
picture-qr = A QR code of the link for your phone
picture-phone-title = Or use your phone
picture-phone-lead = Scan this code to upload one picture without signing in. It works for { $lifetime }.
picture-phone-link = Open it as a link
picture-refresh = Check for the picture
picture-link-title = Upload a picture
picture-link-lead = It becomes the picture of the account { $name }.
picture-link-lead-unnamed = It becomes the picture of the account whose code you scanned.
picture-done-title = Your picture is saved
picture-done-lead = You can close this page and go back to your computer.
flash-picture-saved = Your picture is saved.
flash-picture-removed = Your picture is removed.

## Connections

connections-title = Connections
connections-lead = Accounts elsewhere that you can sign in with.
connections-none = This site offers none.
connected-as = Connected as { $name }
not-connected = Not connected
connect-button = Connect
disconnect-button = Disconnect
flash-connected = It is connected. You can sign in with it from now on.
flash-disconnected = It is disconnected.

## Sessions

sessions-title = Sessions
sessions-lead = Where you are signed in. If you do not recognise one, end it and change your password.
session-this-one = This one
session-client = App
session-address = Network address
session-first-seen = First seen
session-last-seen = Last seen
session-end = End
sessions-more = More sessions
sessions-end-others = End all other sessions
flash-sessions-ended = Done. What is not listed here is signed out.

## Your data

data-title = Your data
export-link = Download your data
delete-title = Delete account
delete-lead = This removes your account and all that belongs to it, at once and for good.
delete-button = Delete my account
flash-deleted = Your account is deleted.

undo-title = Take your account back
undo-lead = This signs everyone out. It removes all API tokens, passkeys and connections to other sites, and a second factor or username that was set since the change. You can add your own again. The account returns to:
undo-button = Undo the change
flash-undone = The account has its earlier address again, and everyone else is signed out.
remainders-title = If someone else had your account, check these too:
recovered-not-signed-in = You could not be signed in. { $reason }
lock-offer = Did someone else set up the second factor?
lock-offer-lead = Then lock the account. Everyone is signed out, its tokens and invitations end, and nobody can sign in, not even you. We tell the people who run { $site }, who can give it back to you.
lock-offer-button = Lock the account
locked-by-link = The account is locked, and everyone is signed out. Contact the people who run { $site } to get it back.

## Activity

activity-title = Activity
activity-lead = What has happened to your account, as far back as { $time }.
nothing-yet = Nothing yet.
older = Older
by-an-admin = by an administrator
event-confirmed = The address was confirmed
event-signed_in-password = Signed in with the password
event-signed_in-link = Signed in with an emailed link
event-signed_in-provider = Signed in through { $provider }
event-signed_out = Signed out
event-session_ended = A session was ended
event-other_sessions_ended = All other sessions were ended
event-wrong_password = A wrong password was tried
event-pause_lifted = The pause after wrong passwords was lifted
event-password_set = A password was set
event-password_changed = The password was changed
event-password_reset = The password was reset
event-username_changed = The username became { $to }
event-email_change_requested = A change of address to { $to } was asked for
event-email_change_cancelled = A change of address was cancelled
event-email_changed = The address was changed from { $from } to { $to }
event-email_change_undone = The address was changed back from { $from } to { $to }
event-token_created = The API token “{ $name }” was created
event-token_revoked = The API token “{ $name }” was revoked
event-picture_changed = The picture was changed
event-connected = { $provider } was connected
event-disconnected = { $provider } was disconnected
event-create = Account { $id } was created
event-create-admin = Account { $id } was created as an admin
event-invite = Account { $id } was invited
event-lock = Account { $id } was locked
event-unlock = Account { $id } was unlocked
event-sign-out = Account { $id } was signed out everywhere
event-send-reset = Account { $id } was sent a reset link
event-promote = Account { $id } was made an admin
event-demote = Account { $id } is an admin no longer
event-delete = Account { $id } was deleted
event-edit = Account { $id } was changed
event-sign-in-link = A sign-in link was made for account { $id }
event-create-key = The service key “{ $name }” was created
event-revoke-key = The service key “{ $name }” was revoked
event-roles_changed = The roles are now: { $roles }
event-terms_accepted = The terms were accepted (version { $version })
event-retry-mail = Mail { $id } was sent again
event-retry-all-mail = All mail that had failed was sent again
event-signed_in-host = Signed in by { $site }
event-profile_changed = The profile was changed

## Language

language-title = Language
language-label = The language of these pages and of your email
language-of-browser = The same as my browser
language-button = Save language
flash-language-saved = Your language is saved.

## Imported accounts

token-imported = Imported token
event-signed_in-rails = Stayed signed in when the site changed its sign-in system
landing-locked-title = Unlock your account
landing-locked-lead = Your account was locked after too many wrong passwords. Continue to unlock it.
flash-unlocked = Your account is unlocked. You can sign in again.

## Second factors

factor-required = Your account needs two-factor authentication. Set it up to continue.
two-step-label = Two-factor authentication
two-step-on = On
two-step-off = Off
two-step-manage = Manage two-factor
totp-title = Authenticator app
totp-lead = Two-factor authentication: with this on, signing in also takes a code from an app on your phone.
totp-scan = 1. Scan this with your app
totp-qr = QR code for your authenticator app
totp-or-type = Or type this key into it:
totp-copy = Copy key
totp-open = Open in an app on this device
totp-prove = 2. Type the code that it shows
totp-turn-on = Turn on
totp-turn-off = Turn off
totp-on-since = It has been on since { $date }.
flash-totp-on = Your authenticator app is on, and every other device is signed out.
flash-totp-off = Your authenticator app is off.
codes-title = Recovery codes
codes-lead = If you lose your phone or passkey, each of these takes its place once.
codes-save = Save them now. They are not shown again.
codes-download = Download
codes-done = I have saved them
codes-file-heading = Recovery codes for { $email } at { $site }. Each works once.
codes-left = Unused codes: { $count }
codes-replace = Replace them all
flash-codes-replaced = Your earlier codes no longer work.
passkeys-title = Passkeys
passkeys-lead = A passkey signs you in with your fingerprint, face or device PIN.
passkey-second-only = Second factor only
passkeys-unavailable = Adding a passkey takes a recent browser with JavaScript on.
passkey-add = Add a passkey
passkey-instead = Add a passkey instead
passkey-first = From then on, a password or an emailed link is not enough by itself. You get recovery codes in case you lose the passkey.
passkey-name-label = Name
passkey-name-hint = To tell it apart, such as “Work laptop”.
passkey-unnamed = Passkey
passkey-rename = Rename
passkey-save-name = Save name
passkey-remove = Remove
flash-passkey-added = Your passkey is added, and every other device is signed out.
flash-passkey-renamed = The name is saved.
flash-passkey-removed = The passkey is removed. You can delete it from your device too.
event-signed_in-passkey = Signed in with a passkey
event-app_added = An authenticator app was turned on
event-app_removed = The authenticator app was turned off
event-passkey_added = The passkey “{ $name }” was added
event-passkey_removed = The passkey “{ $name }” was removed
event-recovery_codes_replaced = The recovery codes were replaced
event-recovery_code_used = A recovery code was used
event-wrong_code = A wrong two-factor code was given
event-remove-factors = The second factors of account { $id } were removed
event-locked_by_link = The account was locked with a link that was mailed to { $from }
event-give-back = Account { $id } was given back to its owner
event-after-restore = After a restore, all sessions, tokens and service keys were ended

## What an operator did, to the owner and as the answer to it

operated-create = This account was created
operated-create-admin = This account was created as an admin
operated-invite = An invitation was sent
operated-edit = This account was changed
operated-sign-in-link = A sign-in link was made
operated-lock = This account was locked
operated-unlock = This account was unlocked
operated-sign-out = This account was signed out everywhere
operated-send-reset = A reset link was sent
operated-promote = This account was made an admin
operated-demote = This account is an admin no longer
operated-remove-factors = The second factors were removed
operated-give-back = This account was given back to its owner

## Profile fields and terms

profile-title = Your details
save-button = Save
flash-profile-saved = Your details are saved.
field-optional = (optional)
field-choose = Choose…
field-missing = Fill this in.
field-unticked = Tick this box to go on.
field-too-long = Use at most { $max } characters.
field-not-text = Enter one line of text.
field-not-a-flag = This must be true or false.
field-not-a-choice = Choose one of the options.
field-unknown = The site has no such profile field.
terms-title = Terms of use
terms-lead = To go on, accept the current terms of { $site }.
terms-accept = I accept the terms of use.
terms-read = Read them in a new tab
terms-unaccepted = Accept the current terms to go on.

## Allowed apps

apps-title = Apps
apps-lead = The apps that you have signed in to with this account.
apps-remove = Remove access
flash-app-access-removed = The app has no access any more.
no-such-app = There is no such app, or it cannot be changed here.
event-access_granted = { $name } was given access
event-access_removed = { $name } lost its access
event-create-app = The app “{ $name }” was registered
event-replace-app-secret = The app “{ $name }” got a new secret
event-delete-app = The app “{ $name }” was deleted

## Organisations

no-such-org = There is no such organisation, or you are not in it.
no-such-member = There is no such member or invitation.
org-name-bad = Enter a name of one line, with 100 characters at most.
slug-bad = Use 2 to 40 letters, digits and hyphens, with at least one letter.
slug-taken = Another organisation has that short name.
too-many-orgs = You own as many organisations as one account may.
org-full = This organisation has as many members as it may.
no-role = Choose at least one role.
beyond-own-rights = Your role in this organisation does not allow that.
last-owner = An organisation would be left without an owner. Hand it over or delete it first.
member-already = That address belongs to a member already.
too-many-invitations = Too many invitations were sent today. Try again tomorrow.
invited-someone-else = This invitation is for another address. Switch to the account that has it.
no-orgs = This site has no organisations. Set orgs.create to turn them on.
orgs-title = Organisations
orgs-search = Search
org-create = Create an organisation
org-name-label = Name
org-slug-label = Short name
org-slug-hint = It appears in links. Leave it empty to use the name.
org-slug-change-hint = If you change it, links with the old one stop working.
org-owner-label = Address or username of its owner
flash-org-created = The organisation is ready. Invite its members next.
org-settings-link = Settings of this organisation
org-invite-title = Invite someone
org-role-label = Role
org-add-button = Add without asking
org-members-title = Members
org-member-change = Change
org-hand-over = Hand the organisation over
org-member-remove = Remove
org-invitations-title = Open invitations
org-withdraw = Withdraw
org-leave = Leave this organisation
org-leave-lead = To come back, you will need a new invitation.
org-delete = Delete this organisation
org-delete-lead = All members lose their access to it, and keep their accounts. This cannot be undone.
org-event-org-created = { $name } was created
org-event-org-changed = It was renamed to { $name }
org-event-member-added = { $name } joined as { $roles }
org-event-member-changed = { $name } is now { $roles }
org-event-member-removed = { $name } is no longer a member
org-event-invitation-created = { $name } was invited as { $roles }
org-event-invitation-ended = The invitation of { $name } is closed
join-title = Join { $name }
join-lead = You are invited as { $roles }. Its members will see your email address.
join-button = Join
join-decline = Decline the invitation
join-switch = Sign out and switch
join-new-lead = To create your account, enter the address that the invitation was sent to.
join-new-button = Create account and join
flash-org-joined = You are a member now.
flash-org-declined = The invitation is declined.
dead-invitation-title = This invitation is no longer open
dead-invitation-text = It was answered, replaced or withdrawn, or it has expired. Ask its sender for a new one.
scope-orgs = See your organisations and your roles in them
