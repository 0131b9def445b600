### The token API. Clients show these, and some compare them, so they follow devise_token_auth's.

api-invalid-login = Invalid login credentials. Please try again.
api-invalid-token = Invalid login credentials
api-unauthorized = Unauthorized
api-user-not-found = User not found.
api-not-signed-in = User was not found or was not logged in.
api-nothing-to-delete = Unable to locate account for destruction.
api-deleted = Account with UID '{ $uid }' has been destroyed.
api-no-sign-up-data = Please submit proper sign up data in request body.
api-no-update-data = Please submit proper account update data in request body.
api-no-confirm-url = Missing 'confirm_success_url' parameter.
api-no-redirect-url = Missing redirect URL.
api-redirect-refused = Redirect to '{ $url }' not allowed.
api-no-email = You must provide an email address.
api-mail-sent = If '{ $email }' has an account, a message with instructions is on its way.
api-password-fields = Fill in both the password and its confirmation.
api-password-updated = Your password has been updated.

## These follow the name of a field

api-blank = can't be blank
api-not-an-email = is not an email
api-wrong-domain = is not at a domain that can sign up here
api-taken = has already been taken
api-invalid = is invalid
api-mismatch = doesn't match Password
api-too-short = is too short (minimum is { $count } characters)
api-too-long = is too long (maximum is { $count } characters)
api-weak = is too weak. { $why }
api-bad-field = must be a single value of 1000 characters at most

## The pages behind its links

landing-button = Continue
landing-password-label = The password you signed up with
landing-password-hint = If you did not sign up, close this page. If you have forgotten the password, ask the app to reset it.
landing-address-hint = Type the address that this link was sent to.
landing-confirm-title = Confirm your email address
landing-confirm-lead = Continue only if you signed up yourself: the password that was chosen then will open this account.
landing-confirm-without-password-title = Confirm your email address
landing-confirm-without-password-lead = This address was signed up more than once, so no password was kept. Continue to the app, and choose one there.
landing-reset-title = Reset your password
landing-reset-lead = Continue to the app, and choose your new password there.
landing-unlock-title = Try your password again
landing-unlock-lead = Continue to lift the pause that too many wrong passwords have caused.
done-back-to-app = You can close this page and go back to the app.
window-signed-in = You are signed in. This window closes by itself.
api-needs-factor = This account needs a second factor. Send its code, or a recovery code, as otp_attempt.
